using AwetCluster.Formats;
using AwetCluster.Formats.Input;

namespace AwetCluster.Client.Common;

/// <summary>
/// The instances of a command's files. All are read before any is used, so that a malformed file stops the command
/// before it has solved anything. Those that would take too much memory wait in a temporary file.
/// </summary>
internal sealed class InputSet : IDisposable
{
    private const int MostJobsInMemory = 250_000;

    private readonly List<Instance> held = [];
    private readonly List<(string Path, long Count)> files = [];
    private readonly DueDates dueDates;
    private InstanceSpool? spool;
    private long jobsRead;

    private InputSet(DueDates dueDates) => this.dueDates = dueDates;

    /// <summary>The number of instances, each counted once for each due date.</summary>
    public long Count => files.Sum(file => file.Count) * dueDates.PerInstance;

    /// <summary>The files that were read.</summary>
    public IEnumerable<string> Paths => files.Select(file => file.Path);

    /// <summary>The instances in order. They may be enumerated again, but by one enumerator at a time.</summary>
    public IEnumerable<InputInstance> Instances
    {
        get
        {
            using var instances = held.Concat(spool?.Read() ?? []).GetEnumerator();
            foreach (var (path, count) in files)
            {
                for (var index = 0; index < count && instances.MoveNext(); index++)
                {
                    foreach (var input in dueDates.Apply(instances.Current, path))
                    {
                        yield return input;
                    }
                }
            }
        }
    }

    public static InputSet Load(IEnumerable<InputFile> files, DueDates dueDates)
    {
        var set = new InputSet(dueDates);
        try
        {
            foreach (var file in files)
            {
                set.Add(file);
            }

            return set;
        }
        catch
        {
            set.Dispose();
            throw;
        }
    }

    public void Dispose() => spool?.Dispose();

    private void Add(InputFile file)
    {
        var count = 0L;
        foreach (var instance in file.Path == InputPaths.StandardInput
            ? InstanceFiles.Read(Console.OpenStandardInput(), file with { Path = "standard input" })
            : InstanceFiles.Read(file))
        {
            if (jobsRead < MostJobsInMemory)
            {
                held.Add(instance);
            }
            else
            {
                (spool ??= new()).Add(instance);
            }

            jobsRead += instance.Jobs.Count;
            count++;
        }

        files.Add((file.Path, count));
    }
}
