using System.CommandLine;
using AwetCluster.Client.Analyze;
using AwetCluster.Client.Batch;
using AwetCluster.Client.Cluster;
using AwetCluster.Client.Export;
using AwetCluster.Client.Generate;
using AwetCluster.Client.Reduce;
using AwetCluster.Client.Solve;
using AwetCluster.Client.Verify;

var root = new RootCommand("Schedules jobs on one machine around a common due date.")
{
    SolveCommand.Create(),
    BatchCommand.Create(),
    AnalyzeCommand.Create(),
    VerifyCommand.Create(),
    ExportCommand.Create(),
    ClusterCommand.Create(),
    GenerateCommand.Create(),
    ReduceCommand.Create(),
};
return await root.Parse(args).InvokeAsync();
