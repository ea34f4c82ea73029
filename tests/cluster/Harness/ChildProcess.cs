using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace AwetCluster.Tests.Harness;

/// <summary>A process that a test started, with what it has written so far. Disposing it kills it.</summary>
internal sealed class ChildProcess : IAsyncDisposable
{
    private const int SigTerm = 15;
    private static readonly int SigStop = OperatingSystem.IsLinux() ? 19 : 17;

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder errors = new();

    /// <summary>Starts a program, without the <c>AWET_*</c> and <c>OTEL_*</c> variables of whoever runs the tests.</summary>
    public ChildProcess(string program, IEnumerable<string> arguments, string directory, IReadOnlyDictionary<string, string>? variables = null)
    {
        var start = new ProcessStartInfo(program, arguments) { WorkingDirectory = directory, RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var inherited in start.Environment.Keys.Where(name => name.Split('_')[0] is "AWET" or "OTEL").ToList())
        {
            start.Environment.Remove(inherited);
        }

        foreach (var (name, value) in variables ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = new Process { StartInfo = start };
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(errors, line.Data);
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Output => Snapshot(output);

    public string Errors => Snapshot(errors);

    public string[] OutputLines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public int ExitCode => process.ExitCode;

    /// <summary>Starts <c>awet</c> or <c>awet-silo</c>.</summary>
    public static ChildProcess Ours(string name, IEnumerable<string> arguments, string directory, IReadOnlyDictionary<string, string>? variables = null) =>
        new("dotnet", [$"{PathOfOurs(name)}.dll", .. arguments], directory, variables);

    /// <summary>A program in its own project's output. The copy beside this assembly lacks the libraries that ASP.NET Core stands in for here.</summary>
    public static string PathOfOurs(string name)
    {
        var framework = new DirectoryInfo(AppContext.BaseDirectory);
        return Checkout.PathOf(Path.Combine(name == "awet" ? "client" : "silo", "bin", framework.Parent!.Name, framework.Name, name));
    }

    /// <summary>SIGKILL.</summary>
    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    /// <summary>SIGSTOP: connections are still accepted, and never answered.</summary>
    public void Freeze() => Signal(SigStop);

    public Task<ChildProcess> TerminateAsync() => Signal(SigTerm).WaitForExitAsync();

    public async Task<ChildProcess> WaitForExitAsync()
    {
        try
        {
            await process.WaitForExitAsync().WaitAsync(Wait.Patience);
            return this;
        }
        catch (TimeoutException)
        {
            Kill();
            throw new TimeoutException($"Still running after {Wait.Patience}: {this}");
        }
    }

    /// <summary>Waits until either stream holds the text, and fails if the process ends without writing it.</summary>
    public async Task WaitForTextAsync(string text)
    {
        bool Written() => (Output + Errors).Contains(text, StringComparison.Ordinal);
        await Wait.UntilAsync(() => Written() || HasExited, () => $"'{text}' from {this}");
        if (!Written())
        {
            // The last lines may still be on their way.
            await WaitForExitAsync();
        }

        if (!Written())
        {
            throw new InvalidOperationException($"Ended with status {ExitCode} before writing '{text}': {this}");
        }
    }

    public override string ToString() => $"{process.StartInfo.FileName} {string.Join(' ', process.StartInfo.ArgumentList)}\n{Tail(Output)}{Tail(Errors)}";

    public ValueTask DisposeAsync()
    {
        Kill();
        return default;
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int processId, int signal);

    private static string Tail(string text) => text[Math.Max(0, text.Length - 6000)..];

    private static void Append(StringBuilder stream, string? line)
    {
        lock (stream)
        {
            stream.Append(line).Append(line is null ? null : "\n");
        }
    }

    private static string Snapshot(StringBuilder stream)
    {
        lock (stream)
        {
            return stream.ToString();
        }
    }

    private ChildProcess Signal(int signal) => HasExited || SendSignal(Id, signal) == 0 ? this : throw new InvalidOperationException($"Cannot signal {this}");
}
