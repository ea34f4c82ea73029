using AwetCluster.Experiments;
using AwetCluster.Formats;

namespace AwetCluster.Reports.Batches;

/// <summary>The shell command that solves a result's instance again, without a batch.</summary>
internal sealed class Reproduction(SolveResult result)
{
    private readonly string solve = SolveCommand(result);

    public string CommandWith(SolveOptions options) => $"{solve} {Words(SolveSettings.ToArguments(options))}".TrimEnd();

    private static string SolveCommand(SolveResult result)
    {
        var parameters = result.Parameters;
        string[] dueDate = parameters.TextOf(TrialParameters.DueFraction) is { } fraction ? ["--due-fraction", fraction] : ["--due-date", result.DueDate.ToString()];
        if (parameters.TextOf(TrialParameters.Family) is not { } family)
        {
            // A bare - or @ in front would make an option or a response file of the path.
            var file = parameters.TextOf(TrialParameters.File) ?? "FILE";
            return Words(["awet", "solve", file is ['-' or '@', _, ..] ? $"./{file}" : file, $"--instance={result.Instance}", .. dueDate]);
        }

        var settings = (parameters.TextOf(TrialParameters.Settings) ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries).SelectMany(setting => $"--{setting}".Split('='));
        string[] generate = ["awet", "generate", family, "--jobs", $"{parameters[TrialParameters.Size]}", "--seed", $"{parameters[TrialParameters.Seed]}", .. settings];
        return $"{Words(generate)} | {Words(["awet", "solve", "-", .. dueDate])}";
    }

    /// <summary>The words as a POSIX shell must be given them.</summary>
    public static string Words(params IEnumerable<string> words) => string.Join(' ', words.Select(word =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./=,:+".Contains(letter, StringComparison.Ordinal))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'"));
}
