using System.CommandLine;

namespace AwetCluster.Client.Generate;

internal static class GenerateCommand
{
    public static Command Create() => new("generate");
}
