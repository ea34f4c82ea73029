using System.CommandLine;
using AwetCluster.Client.Common;
using AwetCluster.Client.Plots;
using AwetCluster.Experiments;

namespace AwetCluster.Client.Solve;

/// <summary><c>awet solve</c>: solves in this process, with no silo and nothing stored.</summary>
internal sealed class SolveCommand
{
    private readonly InputFlags input = new();
    private readonly SolveFlags solve = new();
    private readonly ResultFlags results = new();
    private readonly PlotFlag plot = new("the schedule");

    public static Command Create()
    {
        var solver = new SolveCommand();
        var command = new Command("solve", "Solve instances in this process, with nothing stored.");
        solver.solve.AddTo(command);
        solver.results.AddTo(command);
        solver.plot.AddTo(command);
        solver.input.AddTo(command);
        command.SetAction(solver.RunAsync);
        return command.WithExamples(
            "awet solve orders.csv --plot schedule.svg",
            "awet solve orders.xlsx --due-date 120 --format schedule --output plan.csv",
            "awet solve sch100.txt --due-fraction 0.2,0.4,0.6,0.8 --format csv",
            "awet generate separable --jobs 50 | awet solve - --method fptas --epsilon 1/10");
    }

    private async Task<int> RunAsync(ParseResult parse, CancellationToken cancellation)
    {
        if (Array.Find(input.Paths(parse), ExperimentFile.Recognizes) is { } experiment)
        {
            throw new UsageException($"{experiment} is an experiment, which 'awet batch run' runs");
        }

        var options = solve.Read(parse);
        var plots = plot.Open(parse);
        var notes = new List<string>();
        using var inputs = await input.LoadAsync(parse, input.Paths(parse), notes.Add, cancellation);
        using var sink = results.Open(parse, inputs.Count);
        sink.WriteNotes(notes);
        await OrderedSolving.RunAsync(inputs.Instances, options, Deliver, cancellation);

        var unstarted = inputs.Count - sink.Tally.Total;
        if (inputs.Count > 1)
        {
            Messages.Write($"{inputs.Count} instances: {sink.Tally}{(unstarted > 0 ? $", {unstarted} not started" : "")}");
        }

        return sink.Finish(cancellation.IsCancellationRequested);

        void Deliver(SolveResult result, Instance instance)
        {
            sink.Write(result, instance);
            plots?.Save(instance, result);
        }
    }
}
