using System.Text.Json.Nodes;

namespace AwetCluster.Cli.Tests;

internal sealed record FinishedProcess(int ExitCode, string Output, string Error)
{
    public string[] Lines() => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public List<JsonObject> JsonLines() => [.. Lines().Select(line => JsonNode.Parse(line)!.AsObject())];

    /// <summary>Asserts the exit status, showing what the process said if it is another.</summary>
    public FinishedProcess Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"Expected exit status {exitCode}, but it was {ExitCode}.\n{Error}\n{Output}");
        return this;
    }
}
