using System.CommandLine;
using AwetCluster.Client.Common;

namespace AwetCluster.Client.Batch;

internal static class BatchCommand
{
    public static Command Create() => new Command("batch", "Solve many instances as a batch whose results are stored, on this machine or on a cluster.")
    {
        RunCommand.Create(),
        StatusCommands.CreateList(),
        StatusCommands.CreateStatus(),
        ResultCommands.CreateWatch(),
        ResultCommands.CreateResults(),
        ResultCommands.CreateReport(),
        ControlCommands.CreateResume(),
        ControlCommands.CreateCancel(),
        ControlCommands.CreateDelete(),
    }.WithExamples("awet batch run instances/ --name week-12", "awet batch results week-12 --format csv");
}
