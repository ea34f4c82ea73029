using System.Globalization;

namespace AwetCluster.Formats.Tables;

/// <summary>A row read as the names of a table's columns. The user's map comes first, then plain names, then hints.</summary>
internal sealed class Header
{
    public Header(Row row, ColumnMap? map)
    {
        Row = row;
        for (var role = default(ColumnRole); (int)role < ColumnNames.RoleCount; role++)
        {
            if (map?[role] is [_, ..] given)
            {
                AssignGiven(role, given);
            }
        }

        if (map?.IsPositional != true)
        {
            AssignByName(map, hints: false);
            AssignByName(map, hints: true);
        }
    }

    public Row Row { get; }

    public Columns Columns { get; } = new();

    /// <summary>How many roles were found by a name in the row.</summary>
    public int NamesKnown { get; private set; }

    /// <summary>A column whose name suits a role as well as that of the column which has it.</summary>
    public (ColumnRole Role, int Column)? Rival { get; private set; }

    /// <summary>A name from the user's map that the row lacks.</summary>
    public (ColumnRole Role, string Name)? Unmatched { get; private set; }

    /// <summary>The header's place among the rows that were searched.</summary>
    public int Index { get; private init; }

    /// <summary>Whether the first job below has its numbers under these names.</summary>
    public bool FitsRows { get; private set; }

    /// <summary>The row that names all three numbers of a job; the lowest such row above the jobs, since a title may too.</summary>
    public static Header? Find(List<Row> rows, Separator separator, ColumnMap? map)
    {
        Header? found = null;
        for (var index = 0; index < rows.Count; index++)
        {
            var row = rows[index];
            var isJobLike = RowKinds.IsJobLike(row);
            if (isJobLike && found is not null)
            {
                break;
            }

            // A header may have numbers too, such as a column for each year, but only beside three names.
            if (isJobLike && row.Filled - RowKinds.CountNumbers(row) < ColumnNames.Required.Length)
            {
                continue;
            }

            var header = new Header(row.IsMarked ? row.Unmarked(separator.IsBlanks) : row, map) { Index = index };
            if (header is { NamesKnown: > 0, Columns.Missing: [] })
            {
                header.FitsRows = rows.Skip(index + 1).FirstOrDefault(RowKinds.IsJobLike) is { } job
                    && header.Columns.NumbersIn(job) == ColumnNames.Required.Length
                    && (separator.IsBlanks || row.IsMarked ? job.Width == header.Row.Width : job.Width <= header.Row.Count);

                // A comment that mentions the names is a header only if they stand over the numbers.
                found = !row.IsMarked || (header.FitsRows && (found is null || rows[found.Index].IsMarked)) ? header : found;
            }
        }

        return found;
    }

    private void AssignGiven(ColumnRole role, string given)
    {
        if (int.TryParse(given, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number > 0)
        {
            Columns[role] = number - 1;
            return;
        }

        // Downwards, so that the leftmost wins, and a name as it is written wins over one that is only alike.
        var (exact, alike) = (-1, -1);
        for (var column = Row.Width - 1; column >= 0; column--)
        {
            exact = Row[column].SequenceEqual(given) ? column : exact;
            alike = ColumnNames.AreAlike(Row[column], given) ? column : alike;
        }

        Columns[role] = exact >= 0 ? exact : alike;
        NamesKnown += Columns[role] >= 0 ? 1 : 0;
        Unmatched ??= Columns[role] >= 0 ? null : (role, given);
    }

    private void AssignByName(ColumnMap? map, bool hints)
    {
        var assignedNow = new bool[ColumnNames.RoleCount];
        for (var column = 0; column < Row.Width; column++)
        {
            if (Columns.Uses(column) || ColumnNames.Recognize(Row[column]) is not var (role, isHint) || isHint != hints || map?[role] is not null)
            {
                continue;
            }

            if (Columns[role] < 0)
            {
                (Columns[role], assignedNow[(int)role]) = (column, true);
                NamesKnown++;
            }
            else if (assignedNow[(int)role] && role != ColumnRole.Id)
            {
                Rival ??= (role, column);
            }
        }
    }
}
