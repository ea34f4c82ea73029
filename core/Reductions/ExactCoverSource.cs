using System.Globalization;
using AwetCluster.Formats;
using AwetCluster.Formats.Input;
using AwetCluster.Formats.Tables;

namespace AwetCluster.Reductions;

/// <summary>
/// An instance of Restricted Exact Cover by 3-Sets: n sets of three elements, and each of the elements 1 to n in
/// exactly three sets. Sets are indexed from 0 here and numbered from 1 for users.
/// </summary>
internal sealed class ExactCoverSource
{
    /// <summary>At this size the compiled instance has 4,001 jobs, with weights of about 700 digits.</summary>
    public const int MaxSets = 500;

    /// <exception cref="FormatException">The family is not three-uniform and three-regular; the message names the set or the element.</exception>
    public ExactCoverSource(IEnumerable<IEnumerable<int>> sets)
    {
        Sets = [.. sets.Select(set => set.Order().ToArray())];
        if (Size is 0 or > MaxSets)
        {
            throw new FormatException(Size == 0 ? "there are no sets" : $"there are more than {MaxSets} sets");
        }

        for (var set = 0; set < Size; set++)
        {
            if (FlawOf(Sets[set]) is { } flaw)
            {
                throw new FormatException($"set {set + 1} {flaw}");
            }
        }

        // The sets have 3n places, so once elements 1 to n fill three each, no other element can occur.
        var holders = Enumerable.Range(0, Size).SelectMany(set => Sets[set].Select(element => (element, set))).ToLookup(place => place.element, place => place.set + 1);
        foreach (var element in Enumerable.Range(1, Size).Where(element => holders[element].Count() != 3))
        {
            var where = holders[element].ToArray() switch
            {
                [] => "no set",
                [var only] => $"set {only} only",
                var several => $"{several.Length} sets ({string.Join(", ", several)})",
            };
            throw new FormatException($"element {element} is in {where}; with {Size} sets, each element from 1 to {Size} must be in exactly 3");
        }
    }

    /// <summary>The elements of each set, rising.</summary>
    public IReadOnlyList<int[]> Sets { get; }

    /// <summary>The number of sets, which is also the number of elements.</summary>
    public int Size => Sets.Count;

    /// <summary>Reads one set per line: three element numbers, apart by spaces or commas. Text after # is a comment.</summary>
    /// <exception cref="InputException">The message names the line or the element.</exception>
    public static ExactCoverSource Read(TextReader reader, string fileName)
    {
        var file = InputFile.At(fileName);
        var (lines, sets) = (new LineReader(reader, file), new List<int[]>());
        try
        {
            while (sets.Count <= MaxSets && lines.TryRead(out var line))
            {
                if (line.ToString().Split('#')[0].Split([' ', '\t', ',', ';', '{', '}'], StringSplitOptions.RemoveEmptyEntries) is { Length: > 0 } words)
                {
                    var set = Array.ConvertAll(words, Element);
                    sets.Add(FlawOf(set) is { } flaw ? throw file.Error(lines.Line, 0, $"the set {flaw}") : set);
                }
            }

            return new(sets);
        }
        catch (Exception invalid) when (invalid is FormatException or IOException)
        {
            throw file.Error(invalid.Message, invalid);
        }

        int Element(string word) => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var element)
            ? element
            : throw file.Error(lines.Line, 0, $"{UserText.Quote(word)} is not an element number");
    }

    /// <summary>Whether the selected sets hold every element once.</summary>
    public bool IsExactCover(IEnumerable<int> selected) => selected.SelectMany(set => Sets[set]).Order().SequenceEqual(Enumerable.Range(1, Size));

    private static string? FlawOf(int[] set) =>
        set.Length != 3 ? $"has {set.Length} element{(set.Length == 1 ? "" : "s")}, not 3"
        : set.Min() < 1 ? $"has element {set.Min()}; elements are numbered from 1"
        : set.Distinct().Count() < 3 ? $"repeats element {set.Order().ElementAt(1)}"
        : null;
}
