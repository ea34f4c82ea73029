using System.CommandLine;
using AwetCluster.Client.Common;
using AwetCluster.Trees;

namespace AwetCluster.Client.Analyze;

internal static class AnalyzeCommand
{
    private enum Format
    {
        Text,
        Json,
    }

    public static Command Create()
    {
        var (input, outputFlag) = (new InputFlags(FileArity.One, dueDates: false), new OutputFlag());
        var format = Flags.Choice<Format>("--format", "Text (the default), or one JSON object per instance and line.");
        var command = new Command("analyze", "Shows the structure of the two ratio orders, and which methods apply.") { format };
        input.AddTo(command);
        outputFlag.AddTo(command);
        command.SetAction(async (parse, cancellation) =>
        {
            using var all = parse.GetValue<string>("--instance") is null ? await input.LoadAsync(parse, cancellation) : null;
            var instances = all?.Instances.Select(entry => entry.Instance) ?? [await input.LoadOneAsync(parse, cancellation)];
            using var output = outputFlag.Open(parse);
            foreach (var (index, instance) in instances.Index())
            {
                var report = await Task.Run(() => new StructureReport(new StructureAnalysis(new(instance))), cancellation).WaitAsync(cancellation);
                if (parse.GetValue(format) == Format.Json)
                {
                    AnalysisJson.WriteLine(output, report);
                }
                else
                {
                    output.Text.Write((index == 0 ? "" : "\n") + AnalysisText.Of(report));
                }
            }

            output.Commit();
        });
        return command.WithExamples("awet analyze jobs.csv", "awet generate separable --jobs 12 | awet analyze - --format json");
    }
}
