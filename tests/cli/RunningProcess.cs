using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace AwetCluster.Cli.Tests;

/// <summary>A process whose output can be awaited as it arrives. Disposing kills it if it still runs.</summary>
internal sealed class RunningProcess : IDisposable
{
    // Only there to turn a hang into a failure.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private readonly Process process;
    private readonly Transcript output;
    private readonly Transcript error;

    public RunningProcess(string executable, IEnumerable<string> arguments, string folder)
    {
        // A runner started in the background of a shell has SIGINT ignored, and its children would inherit that.
        var start = OperatingSystem.IsLinux()
            ? new ProcessStartInfo("env", ["--default-signal=INT", executable, .. arguments])
            : new ProcessStartInfo(executable, arguments);
        start.WorkingDirectory = folder;
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardInputEncoding = start.StandardOutputEncoding = start.StandardErrorEncoding = new UTF8Encoding();
        start.Environment.Remove("AWET_CLUSTER");
        process = Process.Start(start)!;
        (output, error) = (new(process.StandardOutput), new(process.StandardError));
    }

    public StreamWriter Input => process.StandardInput;

    public int Id => process.Id;

    /// <returns>The output so far.</returns>
    public Task<string> WaitForOutputAsync(Func<string, bool> condition) => WaitForAsync(output, condition);

    /// <returns>The messages so far.</returns>
    public Task<string> WaitForErrorAsync(Func<string, bool> condition) => WaitForAsync(error, condition);

    /// <summary>Sends what Ctrl-C sends.</summary>
    public void Interrupt()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
        using var kill = Process.Start("sh", ["-c", "kill -INT \"$0\"", process.Id.ToString(CultureInfo.InvariantCulture)]);
        kill.WaitForExit();
    }

    /// <summary>Ends the process as <c>kill -9</c> does.</summary>
    public void Kill() => process.Kill(entireProcessTree: true);

    /// <summary>Waits for the process to end.</summary>
    /// <param name="closeInput">Whether to end standard input first.</param>
    public async Task<FinishedProcess> WaitAsync(bool closeInput = true)
    {
        if (closeInput)
        {
            Input.Close();
        }

        await Task.WhenAll(process.WaitForExitAsync(), output.Ended, error.Ended).WaitAsync(Patience, TestContext.Current.CancellationToken);
        return new(process.ExitCode, output.Read().Text, error.Read().Text);
    }

    public void Dispose()
    {
        Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private async Task<string> WaitForAsync(Transcript transcript, Func<string, bool> condition)
    {
        while (true)
        {
            var hasEnded = transcript.Ended.IsCompleted;
            var (text, changed) = transcript.Read();
            if (condition(text))
            {
                return text;
            }

            Assert.False(hasEnded, $"The process ended without writing what was awaited.\n{error.Read().Text}\n{output.Read().Text}");
            await Task.WhenAny(changed, transcript.Ended).WaitAsync(Patience, TestContext.Current.CancellationToken);
        }
    }

    private sealed class Transcript
    {
        private readonly StringBuilder text = new();
        private TaskCompletionSource changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Transcript(StreamReader reader) => Ended = CollectAsync(reader);

        public Task Ended { get; }

        public (string Text, Task Changed) Read()
        {
            lock (text)
            {
                return (text.ToString(), changed.Task);
            }
        }

        private async Task CollectAsync(StreamReader reader)
        {
            var buffer = new char[1 << 14];
            while (await reader.ReadAsync(buffer) is > 0 and var count)
            {
                lock (text)
                {
                    text.Append(buffer, 0, count);
                    changed.SetResult();
                    changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
                }
            }
        }
    }
}
