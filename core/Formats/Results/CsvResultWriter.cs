namespace AwetCluster.Formats.Results;

/// <summary>A CSV table of results under one header.</summary>
internal abstract class CsvResultWriter(TextWriter writer) : ResultWriter
{
    private bool hasHeader;

    public sealed override void Write(SolveResult result, Instance? instance = null)
    {
        WriteHeaderOnce(result);
        foreach (var row in RowsOf(result, instance))
        {
            writer.WriteLine(string.Join(',', row));
        }

        writer.Flush();
    }

    public sealed override void Complete()
    {
        WriteHeaderOnce(null);
        writer.Flush();
    }

    /// <summary>Called once, with the first result if there is any.</summary>
    protected abstract IEnumerable<string> HeaderFor(SolveResult? first);

    /// <summary>The rows as cells that are ready to write; null is an empty cell.</summary>
    protected abstract IEnumerable<string?[]> RowsOf(SolveResult result, Instance? instance);

    private void WriteHeaderOnce(SolveResult? first)
    {
        if (!hasHeader)
        {
            writer.WriteLine(string.Join(',', HeaderFor(first)));
            hasHeader = true;
        }
    }
}
