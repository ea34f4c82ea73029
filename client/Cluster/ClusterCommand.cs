using System.CommandLine;

namespace AwetCluster.Client.Cluster;

internal static class ClusterCommand
{
    public static Command Create() => new("cluster");
}
