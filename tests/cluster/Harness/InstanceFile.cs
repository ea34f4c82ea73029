using AwetCluster.Formats;
using AwetCluster.Generators;

namespace AwetCluster.Tests.Harness;

internal static class InstanceFile
{
    /// <summary>Writes seeded instances of the benchmark's family into the folder, and returns the file's path.</summary>
    public static string Write(string directory, int count, int jobs)
    {
        var (path, generator) = (Path.Combine(directory, $"orlib-{count}x{jobs}.json"), new Generator(Family.Orlib));
        using var file = File.Create(path);
        for (var seed = 0; seed < count; seed++)
        {
            InstanceJson.WriteLine(file, generator.Generate(jobs, seed));
        }

        return path;
    }
}
