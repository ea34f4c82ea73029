using System.Runtime.CompilerServices;

namespace AwetCluster.Sdp;

/// <summary>Vectors whose inner products are exact: the step from floating point to integers.</summary>
internal static class IntegerVectors
{
    /// <summary>With entries up to this, inner products of 2¹² coordinates stay below 2¹¹⁵.</summary>
    private const long Largest = 1L << 51;

    /// <summary>Rounds <c>vector · scale</c>. Any input gives some vector in range; NaN converts to zero.</summary>
    public static long[] Round(double[] vector, double scale) =>
        Array.ConvertAll(vector, value => Math.Clamp((long)Math.Round(value * scale), -Largest, Largest));

    /// <summary>The shorter vector's missing coordinates are zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Int128 Dot(long[] left, long[] right)
    {
        var sum = Int128.Zero;
        for (var index = 0; index < Math.Min(left.Length, right.Length); index++)
        {
            sum += Math.BigMul(left[index], right[index]);
        }

        return sum;
    }
}
