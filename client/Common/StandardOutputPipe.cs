using System.Runtime.InteropServices;

namespace AwetCluster.Client.Common;

/// <summary>
/// Tells whether the reader of standard output has gone, as after <c>| head</c>. The console's stream hides that
/// failure, and the program would work on for nobody.
/// </summary>
internal static class StandardOutputPipe
{
    private const short ErrorOrHangUp = 0x08 | 0x10;

    public static bool IsClosed()
    {
        var request = new PollRequest { Descriptor = 1 };
        return !OperatingSystem.IsWindows() && Poll(ref request, 1, 0) > 0 && (request.Returned & ErrorOrHangUp) != 0;
    }

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll(ref PollRequest requests, nuint count, int timeout);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Requested;
        public short Returned;
    }
}
