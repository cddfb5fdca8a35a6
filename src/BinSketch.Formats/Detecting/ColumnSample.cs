using System.Text.RegularExpressions;
using BinSketch.Formats.Sets;
using BinSketch.Wire.Json;

namespace BinSketch.Formats.Detecting;

/// <summary>A column's first cells, and what they look like.</summary>
/// <param name="name">The column's name.</param>
/// <param name="cells">One for each row, empty ones too.</param>
internal sealed partial class ColumnSample(string name, string[] cells)
{
    private const int MinBitStringLength = 8;

    public string Name => name;

    public string Quoted => $"'{Excerpt.Of(name)}'";

    public string[] Cells => cells;

    /// <summary>The cells that are not empty.</summary>
    public List<string> Values { get; } = [.. cells.Where(cell => cell.Length > 0)];

    public int Distinct => Values.Distinct().Count();

    public bool AllDiffer => cells.Length > 1 && Distinct == cells.Length;

    public bool MostlyDiffers => 2 * Distinct > Values.Count;

    public bool HoldsNames => Mostly(value => Letters().IsMatch(value) && !KeyValue().IsMatch(value));

    /// <summary>Whether it is named like a key, and holds numbers or codes of which some may repeat.</summary>
    public bool HoldsKeys =>
        MostlyDiffers && !AddressName().IsMatch(name) && KeyWord().IsMatch(name) && Mostly(KeyValue().IsMatch);

    /// <summary>Whether it tells people or things apart, which the few values of a status do not.</summary>
    public bool Identifies => (HoldsNames || AddressName().IsMatch(name)) && (MostlyDiffers || Distinct > 5);

    public bool HoldsBits => Values.TrueForAll(BitsReader.IsBit);

    public bool HoldsNumbers => Values.TrueForAll(Prose.IsNumber);

    /// <summary>The number of cells that are written, and are zero or false.</summary>
    public int Zeros => Values.Count(value => BitsReader.ValueOf(value) is false);

    /// <summary>The length of the bit strings that it holds; 0 if it holds anything else.</summary>
    public int BitStringLength =>
        Values.Count > 0
        && Values.TrueForAll(IsBitString)
        && Values.DistinctBy(value => BitStrings.Length(value)).Count() == 1
            ? BitStrings.Length(Values[0])
            : 0;

    public bool HoldsBracketedLists =>
        Values.Count > 0
        && 10 * Values.Count(ItemLists.IsBracketed) >= 9 * Values.Count
        && !Values.Exists(IsJsonObject);

    /// <summary>Whether the cells are short items, in varying numbers, between separators.</summary>
    public bool HoldsJoinedLists
    {
        get
        {
            if (ItemLists.SeparatorOf(Values) is not ({ } separator and not '\n'))
            {
                return false;
            }

            var lists = Values.ConvertAll(value => value.Split(separator, StringSplitOptions.TrimEntries));
            var items = lists.SelectMany(list => list).ToList();
            var isRegular = lists.DistinctBy(list => list.Length).Count() == 1;
            var isPlain = separator == ',' && (HoldsNumbers || isRegular);
            return !isPlain
                && 3 * lists.Count(list => list.Length > 1) >= lists.Count
                && items.Average(item => Prose.WordsOf(item).Length) <= 2.5
                && 2 * Values.Count(Prose.IsSentence) < Values.Count;
        }
    }

    public bool HoldsSmiles =>
        name.Contains("smiles", StringComparison.OrdinalIgnoreCase)
            ? Values.Exists(value => Smiles().IsMatch(value) && !Prose.IsNumber(value))
            : AreSmiles(Values);

    /// <summary>Whether it is what a data frame's index is saved as.</summary>
    public bool IsNamedAsIndex => IndexName().IsMatch(name);

    public bool IsNamedAsKey => KeyName().IsMatch(name) && !WordLikeKey().IsMatch(name);

    /// <summary>Whether it is named as the title of a work, and is no salutation such as Mr or Dr.</summary>
    public bool HoldsTitles => TitleName().IsMatch(name) && HoldsNames && (MostlyDiffers || Distinct > 10);

    public bool IsNamedAsAuthors => AuthorName().IsMatch(name);

    /// <summary>Whether the cells start with a date, as those of a time stamp do.</summary>
    public bool HoldsDates => Mostly(Date().IsMatch);

    /// <summary>Whether its name is that of something that has items, or of a key.</summary>
    public bool IsNamedAsOwner => OwnerName().IsMatch(name) || IsNamedAsKey;

    public bool IsNamedAsItem => ItemName().IsMatch(name);

    /// <summary>Whether the cells all differ, and are rising whole numbers or codes such as C-1007.</summary>
    public bool HoldsSerials
    {
        get
        {
            var numbers = Array.ConvertAll(cells, cell => long.TryParse(cell, out var number) ? number : -1);
            var steps = numbers.Skip(1).Zip(numbers, (next, last) => last >= 0 ? next - last : 0).ToList();
            var areCodes = Array.TrueForAll(cells, cell =>
                Code().IsMatch(cell) && cell.Any(char.IsAsciiDigit) && !Prose.IsNumber(cell)
            );
            return AllDiffer
                && (
                    (cells.Length >= 5 && steps.TrueForAll(step => step == 1))
                    || (cells.Length >= 10 && (areCodes || steps.TrueForAll(step => step > 0)))
                );
        }
    }

    public static bool IsBitString(string cell) => BitStrings.Length(cell) >= MinBitStringLength;

    public static bool AreSmiles(List<string> values) =>
        values.Count > 1
        && 10 * values.Count(value => Smiles().IsMatch(value)) >= 8 * values.Count
        && 3 * values.Count(value => value.AsSpan().ContainsAny('(', '=') && value.AsSpan().ContainsAny('C', 'c'))
            >= values.Count;

    private static bool IsJsonObject(string cell) =>
        cell.StartsWith('{')
        && (cell.Contains("\":", StringComparison.Ordinal) || cell.Contains("':", StringComparison.Ordinal));

    private bool Mostly(Func<string, bool> holds) => 2 * Values.Count(holds) > Values.Count;

    [GeneratedRegex(@"(^|[\W_])(?i:id|key|no|nr|number|ref|index|uuid|guid)\W*$|[a-z]I[Dd]$|^#$|^Unnamed|^column1$")]
    private static partial Regex KeyWord();

    [GeneratedRegex(@"^[\p{L}_-]{0,5}\d[\d-]*$|^[\da-fA-F-]{16,}$")]
    private static partial Regex KeyValue();

    [GeneratedRegex(@"zip|post|plz|phone|mobile|^tel|house|street", RegexOptions.IgnoreCase)]
    private static partial Regex AddressName();

    [GeneratedRegex(@"\p{L}{3}|[\u3040-\u9FFF]")]
    private static partial Regex Letters();

    [GeneratedRegex(@"^(\[[^\[\]]{1,20}\]|Cl|Br|[BCNOPSFIbcnops0-9%()=#+\-./\\*])+$", RegexOptions.NonBacktracking)]
    private static partial Regex Smiles();

    [GeneratedRegex(
        @"^(Unnamed: \d+(\.\d+)?|index|level_0|\.\.\.1|row[ _.]?(names?|num|number|id)?|#)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex IndexName();

    [GeneratedRegex(@"(id|key|^(no|nr|pk|idx|number)\.?)$", RegexOptions.IgnoreCase)]
    private static partial Regex KeyName();

    /// <summary>Ordinary words that end as the name of a key does.</summary>
    [GeneratedRegex(
        @"(paid|valid|liquid|fluid|solid|hybrid|humid|lipid|turkey|hockey|monkey|whiskey)$"
            + @"|(^|[\W_])(aid|bid|acid|grid|void|covid|rapid)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WordLikeKey();

    [GeneratedRegex(
        @"^((article|document|item|primary|paper|book|dc)[ _.]?)?(title|titel|titre|t[ií]tulo|titolo|ti|t1)$"
            + @"|^(标题|题名|篇名|タイトル|название)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TitleName();

    [GeneratedRegex(
        @"author|autor|auteur|creator|editor|affiliation|作者|著者|автор|^(au|af|a1)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex AuthorName();

    [GeneratedRegex(@"^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}")]
    private static partial Regex Date();

    [GeneratedRegex(
        @"^(user|order|basket|cart|transaction|invoice|receipt|bill|customer|member"
            + @"|session|doc|document|patient|playlist)[ _]?(no|nr|num|number)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex OwnerName();

    [GeneratedRegex(
        @"^(item|product|sku|stock|article|movie|film|book|song|track|artist|tag"
            + @"|token|word|term|feature)[ _]?(id|code|name|description)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ItemName();

    [GeneratedRegex(@"^[A-Za-z0-9_\-/#]+$")]
    private static partial Regex Code();
}
