using System.CommandLine;

namespace AwetCluster.Client.Verify;

internal static class VerifyCommand
{
    public static Command Create() => new("verify");
}
