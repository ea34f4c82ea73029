using System.CommandLine;

namespace AwetCluster.Client.Reduce;

internal static class ReduceCommand
{
    public static Command Create() => new("reduce");
}
