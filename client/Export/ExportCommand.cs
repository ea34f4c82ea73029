using System.CommandLine;

namespace AwetCluster.Client.Export;

internal static class ExportCommand
{
    public static Command Create() => new("export");
}
