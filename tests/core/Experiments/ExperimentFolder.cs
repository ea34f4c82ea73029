using AwetCluster.Experiments;

namespace AwetCluster.Tests.Experiments;

/// <summary>A temporary folder of experiment files. Their JSON is written with single quotes, for the sake of attributes.</summary>
internal sealed class ExperimentFolder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("awet-experiment-");

    public string Write(string name, string text)
    {
        var path = Path.Combine(folder.FullName, name);
        File.WriteAllText(path, text.Replace('\'', '"'));
        return path;
    }

    public Experiment Load(string members, SolveOptions? defaults = null) =>
        ExperimentFile.Load(Write("experiment.json", $"{{'experiment': 'test', {members}}}"), defaults ?? new());

    public void Dispose() => folder.Delete(recursive: true);
}
