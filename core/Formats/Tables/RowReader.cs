namespace AwetCluster.Formats.Tables;

/// <summary>The rows of a text file or a sheet that are not blank, in order, with a look at those to come.</summary>
internal abstract class RowReader
{
    private readonly List<Row> ahead = [];
    private readonly Row reused = new();
    private int next;

    /// <summary>What divides the cells.</summary>
    public abstract Separator Separator { get; }

    /// <summary>The next row, which is valid until the next call; null at the end.</summary>
    public Row? Read()
    {
        if (next < ahead.Count)
        {
            return ahead[next++];
        }

        ahead.Clear();
        next = 0;
        return FillNonBlank(reused) ? reused : null;
    }

    /// <summary>The row that <see cref="Read"/> will return after skipping so many; null past the end.</summary>
    public Row? Peek(int skipped)
    {
        if (next == ahead.Count)
        {
            ahead.Clear();
            next = 0;
        }

        while (next + skipped >= ahead.Count)
        {
            var row = new Row();
            if (!FillNonBlank(row))
            {
                return null;
            }

            ahead.Add(row);
        }

        return ahead[next + skipped];
    }

    /// <summary>The rows to come, at most so many, without consuming them.</summary>
    public List<Row> PeekMany(int most)
    {
        var rows = new List<Row>();
        while (rows.Count < most && Peek(rows.Count) is { } row)
        {
            rows.Add(row);
        }

        return rows;
    }

    /// <summary>Fills the row with the next one, blank or not.</summary>
    /// <returns>False at the end.</returns>
    protected abstract bool Fill(Row row);

    private bool FillNonBlank(Row row)
    {
        while (Fill(row))
        {
            if (row.Width > 0)
            {
                return true;
            }
        }

        return false;
    }
}
