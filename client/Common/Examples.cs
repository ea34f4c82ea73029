using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Runtime.CompilerServices;

namespace AwetCluster.Client.Common;

/// <summary>Command lines that a command's help ends with.</summary>
internal static class Examples
{
    private static readonly ConditionalWeakTable<Command, string[]> ByCommand = [];

    public static T WithExamples<T>(this T command, params string[] examples)
        where T : Command
    {
        ByCommand.Add(command, examples);
        return command;
    }

    public static string[] Of(Command command) => ByCommand.TryGetValue(command, out var examples) ? examples : [];

    /// <summary>Makes the help of every command under the root show its examples.</summary>
    public static void ShowInHelp(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
    }

    private sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            var status = standard.Invoke(parseResult);
            var writer = parseResult.InvocationConfiguration.Output;
            writer.WriteLine("Examples:");
            foreach (var example in Of(parseResult.CommandResult.Command))
            {
                writer.WriteLine($"  {example}");
            }

            return status;
        }
    }
}
