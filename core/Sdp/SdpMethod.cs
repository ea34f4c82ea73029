using AwetCluster.Solving;

namespace AwetCluster.Sdp;

internal static class SdpMethod
{
    public static Task<Solution> SolveAsync(SolveContext context) => throw new UnsuitableInstanceException("This method is not available yet.");
}
