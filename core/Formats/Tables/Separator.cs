namespace AwetCluster.Formats.Tables;

/// <summary>What divides a row into cells: a character, or a run of blanks of some least length.</summary>
internal readonly record struct Separator(char Character, int LeastBlanks = 0)
{
    public static Separator Blanks => new(' ', 1);

    /// <summary>For aligned columns whose names hold single spaces.</summary>
    public static Separator WideBlanks => new(' ', 2);

    /// <summary>The cells of a sheet, which no character divides.</summary>
    public static Separator None => default;

    public bool IsBlanks => LeastBlanks > 0;

    /// <summary>Whether spreadsheets of countries that group thousands by points write such files.</summary>
    public bool MayGroupByPoints => Character is ';' or '\t' or '\0';

    public static Separator Of(char character) => character == ' ' ? Blanks : new(character);
}
