using System.Globalization;

namespace AwetCluster.Generators;

/// <summary>The whole numbers from <paramref name="Min"/> to <paramref name="Max"/>, both included.</summary>
internal readonly record struct IntegerRange(long Min, long Max)
{
    public const long Largest = 1_000_000_000_000_000_000;

    public long Count => Max - Min + 1;

    /// <summary>Reads <c>1-20</c>, or <c>7</c> for one value.</summary>
    /// <exception cref="FormatException">The text is no such range, or it starts below <paramref name="least"/>.</exception>
    public static IntegerRange Parse(string text, long least)
    {
        var ends = text.Split('-', 2, StringSplitOptions.TrimEntries);
        if (!TryParseEnd(ends[0], out var min) || !TryParseEnd(ends[^1], out var max))
        {
            throw new FormatException($"'{text}' is not a range of whole numbers up to 10^18, such as 1-20");
        }

        return min > max ? throw new FormatException($"the range '{text}' ends before it starts")
            : min < least ? throw new FormatException($"the range '{text}' must start at {least} or above")
            : new(min, max);
    }

    public static bool TryParseEnd(string text, out long value) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value) && value <= Largest;

    public override string ToString() => $"{Min}-{Max}";
}
