using AwetCluster.Formats.Input;

namespace AwetCluster.Formats.Tables;

/// <summary>
/// Reads a table's numbers with one decimal mark throughout. The first number that can be read in only one way settles
/// the mark; one such as 1,000 waits for that evidence, and without it is refused.
/// </summary>
internal sealed class TableNumbers(RowReader rows, Columns columns, InputFile file)
{
    private const int RowsToLookAhead = 100_000;

    private bool? decimalComma = file.Options.DecimalComma;

    public ExactDecimal Read(Row row, int column, ColumnRole role)
    {
        char? mark = row.IsStoredNumber(column) ? '.' : decimalComma switch { true => ',', false => '.', null => null };
        return NumberText.TryParseShort(row[column], mark, out var value) ? value : Read(row[column], row, column, role);
    }

    /// <summary>Reads a number that is all or part of a cell.</summary>
    public ExactDecimal Read(ReadOnlySpan<char> text, Row row, int column, ColumnRole role)
    {
        try
        {
            return !text.IsEmpty ? NumberText.Parse(row.IsStoredNumber(column) ? text : Plain(text, row))
                : throw new FormatException($"is missing: the cell is empty{(rows.Separator == Separator.None ? " or holds an error value" : "")}");
        }
        catch (FormatException fault)
        {
            throw file.Error(row.Line, column + 1, $"the {ColumnNames.Describe(role)} {fault.Message}");
        }
    }

    private static bool? MarkShownBy(ReadOnlySpan<char> text) =>
        (CellNumbers.Plain(text, decimalComma: false), CellNumbers.Plain(text, decimalComma: true)) switch
        {
            (null, not null) => true,
            (not null, null) => false,
            _ => null,
        };

    private string Plain(ReadOnlySpan<char> text, Row row)
    {
        if (decimalComma is null && CellNumbers.Plain(text, decimalComma: false) != CellNumbers.Plain(text, decimalComma: true))
        {
            decimalComma = MarkShownBy(text) ?? MarkShownIn(row) ?? MarkShownAhead() ?? UsualMark(text);
            if (decimalComma == true)
            {
                file.Note("commas in numbers are read as decimal marks");
            }
        }

        var isComma = decimalComma ?? false;
        return CellNumbers.Plain(text, isComma) ?? throw new FormatException(CellNumbers.IsNumber(text)
            ? $"{UserText.Quote(text)} does not fit the decimal {(isComma ? "comma" : "point")} that this file is read with; use one decimal mark throughout"
            : $"{UserText.Quote(text)} is not a number");
    }

    private bool? MarkShownIn(Row row)
    {
        foreach (var role in ColumnNames.Numeric)
        {
            if (!row.IsStoredNumber(columns[role]) && MarkShownBy(row[columns[role]]) is { } isComma)
            {
                return isComma;
            }
        }

        return null;
    }

    private bool? MarkShownAhead()
    {
        for (var skipped = 0; skipped < RowsToLookAhead && rows.Peek(skipped) is { } row; skipped++)
        {
            if (!row.IsMarked && MarkShownIn(row) is { } isComma)
            {
                return isComma;
            }
        }

        return null;
    }

    private bool UsualMark(ReadOnlySpan<char> text) => text.Contains('.') && !rows.Separator.MayGroupByPoints
        ? false
        : throw new FormatException(
            $"{UserText.Quote(text)} is ambiguous: it is {CellNumbers.Plain(text, decimalComma: false)} with a decimal point "
            + $"and {CellNumbers.Plain(text, decimalComma: true)} with a decimal comma; give --decimal point or --decimal comma");
}
