using System.CommandLine;
using System.CommandLine.Parsing;

namespace AwetCluster.Client.Common;

/// <summary>The flag that sends a command's output to a file.</summary>
internal sealed class OutputFlag
{
    private readonly Option<string> output = new("--output", "-o") { HelpName = "FILE", Description = "Write to this file, which is replaced only once it is complete." };

    public void AddTo(Command command) => command.Options.Add(output);

    public string? PathOf(ParseResult parse) => parse.GetValue(output);

    /// <exception cref="UsageException">The file cannot be written, or is one that the command reads.</exception>
    public Output Open(ParseResult parse)
    {
        var path = PathOf(parse);
        var inputs = parse.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens).Select(token => token.Value);
        return File.Exists(path) && InputPaths.Include(inputs, path)
            ? throw new UsageException($"--output {path} would overwrite an input file")
            : Output.Open(path);
    }
}
