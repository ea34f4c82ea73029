namespace AwetCluster.Tests.Harness;

/// <summary>A server that can be killed and started again with the same ports and files.</summary>
internal abstract class ServerProcess : IAsyncDisposable
{
    private ChildProcess? current;

    /// <summary>The latest run.</summary>
    public ChildProcess Process => current ?? throw new InvalidOperationException("The server has not been started.");

    /// <summary>What the latest run has logged.</summary>
    public string Output => Process.Output + Process.Errors;

    protected abstract string ReadyText { get; }

    /// <summary>Starts the server, and waits until it says that it is ready.</summary>
    public async Task StartAsync()
    {
        current?.Kill();
        current = Launch();
        await current.WaitForTextAsync(ReadyText);
    }

    /// <summary>SIGKILL.</summary>
    public void Kill() => Process.Kill();

    /// <summary>Sends SIGTERM, and returns the exit status.</summary>
    public async Task<int> TerminateAsync() => (await Process.TerminateAsync()).ExitCode;

    public ValueTask DisposeAsync() => current?.DisposeAsync() ?? default;

    protected abstract ChildProcess Launch();
}
