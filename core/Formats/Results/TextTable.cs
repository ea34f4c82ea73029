using System.Text;

namespace AwetCluster.Formats.Results;

/// <summary>Aligned columns of plain text, written row by row.</summary>
/// <param name="writer">Where the rows go.</param>
/// <param name="alignments">For each column, &lt; for left or &gt; for right.</param>
/// <param name="widths">The least width of each column.</param>
internal sealed class TextTable(TextWriter writer, string alignments, int[] widths)
{
    // One long name or number is not to push every other row off the screen.
    private const int WidestColumn = 48;
    private const int Gap = 2;

    private readonly StringBuilder line = new();

    public int Width => widths.Sum(width => width > 0 ? width + Gap : 0) - Gap;

    /// <summary>Writes a table whose rows are all at hand.</summary>
    public static void WriteAll(TextWriter writer, string alignments, List<string[]> rows)
    {
        var table = new TextTable(writer, alignments, new int[alignments.Length]);
        rows.ForEach(row => table.Fit(row));
        rows.ForEach(row => table.Write(row));
    }

    /// <summary>Widens the columns for a row.</summary>
    public void Fit(ReadOnlySpan<string> cells)
    {
        for (var column = 0; column < cells.Length; column++)
        {
            widths[column] = Math.Max(widths[column], Math.Min(UserText.Width(cells[column]), WidestColumn));
        }
    }

    public void Write(ReadOnlySpan<string> cells)
    {
        line.Clear();
        var blanks = 0;
        for (var column = 0; column < cells.Length; column++)
        {
            var padding = Math.Max(0, widths[column] - UserText.Width(cells[column]));
            var before = alignments[column] == '>' ? padding : 0;
            blanks += before;
            if (cells[column].Length > 0)
            {
                line.Append(' ', blanks).Append(cells[column]);
                blanks = 0;
            }

            blanks += padding - before + Gap;
        }

        writer.WriteLine(line);
    }
}
