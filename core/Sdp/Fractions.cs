using System.Numerics;
using Rationals;

namespace AwetCluster.Sdp;

/// <summary>Comparison and directed rounding of rationals.</summary>
internal static class Fractions
{
    public static Rational Min(Rational left, Rational right) => left <= right ? left : right;

    public static Rational Max(Rational left, Rational right) => left >= right ? left : right;

    public static BigInteger Floor(this Rational value)
    {
        var (quotient, remainder) = BigInteger.DivRem(value.Numerator, value.Denominator);
        return remainder.IsZero || value.Sign > 0 ? quotient : quotient - 1;
    }

    public static BigInteger Ceiling(this Rational value) => -Floor(-value);

    public static ExactDecimal RoundedDown(this Rational value, int places) => new(Floor(value * BigInteger.Pow(10, places)), places);

    public static ExactDecimal RoundedUp(this Rational value, int places) => new(Ceiling(value * BigInteger.Pow(10, places)), places);
}
