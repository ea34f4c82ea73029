using AwetCluster.Solving;

namespace AwetCluster.Sdp;

internal static class AnchorPiece
{
    public static PieceOutput Execute(Problem problem, byte[] input, Budget budget) => throw new UnsuitableInstanceException("This method is not available yet.");
}
