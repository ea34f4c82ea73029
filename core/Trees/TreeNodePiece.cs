using AwetCluster.Solving;

namespace AwetCluster.Trees;

internal static class TreeNodePiece
{
    public static PieceOutput Execute(Problem problem, byte[] input, Budget budget) => throw new UnsuitableInstanceException("This method is not available yet.");
}
