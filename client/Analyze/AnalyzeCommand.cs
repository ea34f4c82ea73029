using System.CommandLine;

namespace AwetCluster.Client.Analyze;

internal static class AnalyzeCommand
{
    public static Command Create() => new("analyze");
}
