using System.Globalization;
using AwetCluster.Formats;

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
            throw new FormatException($"there are {Size} sets; there must be from 3 to {MaxSets}");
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
    /// <exception cref="FormatException">The message names the line or the element.</exception>
    public static ExactCoverSource Read(TextReader reader)
    {
        var sets = new List<int[]>();
        for (var number = 1; reader.ReadLine() is { } line; number++)
        {
            var words = line.Split('#')[0].Split([' ', '\t', ',', ';', '{', '}'], StringSplitOptions.RemoveEmptyEntries);
            if (words.Length == 0)
            {
                continue;
            }

            var set = Array.ConvertAll(words, word => int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var element)
                ? element
                : throw new FormatException($"line {number}: {UserText.Quote(word)} is not an element number"));
            sets.Add(FlawOf(set) is { } flaw ? throw new FormatException($"line {number}: the set {flaw}") : set);
        }

        return new(sets);
    }

    /// <summary>Whether the selected sets hold every element once.</summary>
    public bool IsExactCover(IEnumerable<int> selected) => selected.SelectMany(set => Sets[set]).Order().SequenceEqual(Enumerable.Range(1, Size));

    private static string? FlawOf(int[] set) =>
        set.Length != 3 ? $"has {set.Length} element{(set.Length == 1 ? "" : "s")}, not 3"
        : set.Min() < 1 ? $"has element {set.Min()}; elements are numbered from 1"
        : set.Distinct().Count() < 3 ? $"repeats element {set.Order().ElementAt(1)}"
        : null;
}
