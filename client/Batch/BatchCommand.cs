using System.CommandLine;

namespace AwetCluster.Client.Batch;

internal static class BatchCommand
{
    public static Command Create() => new("batch");
}
