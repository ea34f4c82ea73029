using AwetCluster.Formats.Input;

namespace AwetCluster.Formats.Tables;

/// <summary>Finds a table's due date: in a column, or in a line such as <c>Due date: 17</c> above the jobs.</summary>
internal sealed class TableDueDates
{
    private readonly int column;
    private readonly TableNumbers numbers;
    private readonly InputFile file;
    private readonly (ExactDecimal Value, long Line, int Column)? stated;
    private (string Text, long Line)? calendarDate;

    public TableDueDates(TableLayout layout, TableNumbers numbers, InputFile file)
    {
        (column, this.numbers, this.file) = (layout.Columns[ColumnRole.DueDate], numbers, file);
        foreach (var row in file.Options.Columns?[ColumnRole.DueDate] is null ? layout.Preamble : [])
        {
            if (StatedIn(row) is { } value)
            {
                stated = (numbers.Read(value, row, row.Width - 1, ColumnRole.DueDate), row.Line, row.Width);
                file.Note(Invariant($"the due date {stated.Value.Value} is taken from line {row.Line}"));
            }
        }
    }

    /// <summary>The number in a row that holds a due date's name and a number, and nothing else.</summary>
    public static string? StatedIn(Row row)
    {
        var text = row.ToString();
        var end = text.AsSpan().IndexOfAny(':', '=') is >= 0 and var mark ? mark : text.Length - row[row.Width - 1].Length;
        var value = text.AsSpan(end).TrimStart(":= ");
        return CellNumbers.IsNumber(value) && ColumnNames.Recognize(text.AsSpan(0, end)) is (ColumnRole.DueDate, _) ? value.ToString() : null;
    }

    public InstanceBuilder StartInstance()
    {
        var instance = new InstanceBuilder(file);
        calendarDate = null;
        if (stated is var (value, line, statedColumn))
        {
            instance.SetDueDate(value, line, statedColumn);
        }

        return instance;
    }

    public void Read(Row row, InstanceBuilder instance)
    {
        var cell = row[column];
        if (cell.IsEmpty)
        {
            return;
        }

        if (calendarDate is null && (instance.HasDueDate || !IsCalendarDate(cell)))
        {
            instance.SetDueDate(numbers.Read(row, column, ColumnRole.DueDate), row.Line, column + 1);
        }
        else if (calendarDate is not var (first, firstLine))
        {
            calendarDate = (cell.ToString(), row.Line);
            file.Note($"the due date {UserText.Quote(cell)} is a calendar date, which does not say how much time there is before it; give --due-date if that is limited");
        }
        else if (!cell.SequenceEqual(first))
        {
            throw instance.DueDatesDiffer(UserText.Quote(cell), row.Line, column + 1, UserText.Quote(first), firstLine);
        }
    }

    // Three parts with a year, day or month each: 2026-03-01, 1.3.2026 and 1 Mar 2026, but not "17 h".
    private static bool IsCalendarDate(ReadOnlySpan<char> cell) =>
        !CellNumbers.IsNumber(cell) && cell.ContainsAnyInRange('0', '9') && cell.Count('-') + cell.Count('/') + cell.Count('.') + cell.Count(' ') >= 2;
}
