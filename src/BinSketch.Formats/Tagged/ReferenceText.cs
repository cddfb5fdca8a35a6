using System.Text.RegularExpressions;
using static BinSketch.Formats.Tagged.ReferenceColumns;

namespace BinSketch.Formats.Tagged;

/// <summary>
/// A reference is the words of its title, and three groups of marks: for its author and year, its DOI, and its first
/// page. For n words, each group has just over n/6 marks. Two references with one title then score below 0.8 by Jaccard
/// if any group differs, and mostly above 0.8 if one of them only lacks a DOI or a page. Where a
/// reference lacks both, its whole title, issue, abstract and PMID or URL stand in for them.
/// </summary>
internal sealed partial class ReferenceText()
    : DefaultText(
        [Title, Authors, Year, Pages, Doi],
        "The references were compared by the words of the title, and by the first author, the year, the DOI and the "
            + "first page."
    )
{
    private const int WordsPerMark = 6;

    /// <summary>Many works have a title of fewer words, such as "Editorial" or "Letter to the editor".</summary>
    private const int TellingTitleWords = 5;

    /// <summary>Magazines start each issue at page 1, so a low page is the same only in the same issue.</summary>
    private const int LowPageDigits = 2;

    public override string Of(IReadOnlyDictionary<string, string> cells, KeyValuePair<string, string>[] all)
    {
        var title = HtmlTag().Replace(Cell(Title), "");
        var words = WordsOf(title);
        if (words is [])
        {
            return MarkOfOtherTags(all);
        }

        var weight = (words.Distinct().Count() / WordsPerMark) + 1;
        var doi = Cell(Doi).ToLowerInvariant();
        var page = WordsOf(Cell(Pages)).FirstOrDefault("");
        var issue = Normalised(Cell(Issue));
        var isUnlocated = doi.Length + page.Length == 0;
        var isBare = isUnlocated && words.Count < TellingTitleWords && Cell(Authors) == "";
        IEnumerable<string> marks =
        [
            .. Marks("work", string.Join('\n', Particulars(words, Cell)), weight),
            .. Marks("doi", doi, weight),
            .. Marks("page", page.Length is > 0 and <= LowPageDigits ? $"{page} {issue}" : page, weight),
            .. isBare ? [MarkOfOtherTags(all)] : Array.Empty<string>(),
            .. isUnlocated ? Marks("issue", issue, weight) : [],
            .. isUnlocated ? Marks("title", string.Concat(words), weight) : [],
            .. isUnlocated ? Marks("address", Cell(Journal) == "" ? Cell(Url) : Cell(Pmid), weight) : [],
            .. isUnlocated ? AbstractMarks(Cell(Abstract), weight) : [],
        ];
        return $"{title}\n{string.Join(' ', marks)}";

        string Cell(string column) => cells.GetValueOrDefault(column, "");
    }

    /// <summary>With little else to go by, only a record that is the same in every tag is the same work.</summary>
    private static string MarkOfOtherTags(KeyValuePair<string, string>[] all)
    {
        var others = all.Where(cell => cell.Key is not (Key or Title) && cell.Value != "");
        return Mark("record", string.Join('\n', others.Select(cell => $"{cell.Key}={cell.Value}")));
    }

    /// <summary>What tells apart works whose titles are the same, or nearly so.</summary>
    private static IEnumerable<string> Particulars(List<string> titleWords, Func<string, string> cell)
    {
        var title = string.Join(' ', titleWords);
        yield return FamilyName(cell(Authors).Split(TaggedRecord.Separator, 2)[0]);
        yield return cell(Year);
        yield return string.Join(' ', NoticeOrNumber().Matches(title).Select(found => found.Value).Distinct());
        if (cell(Journal).Length == 0)
        {
            yield return Normalised($"{cell(Volume)} {cell(Edition)}");
        }

        if (titleWords.Count < TellingTitleWords && cell(Doi).Length == 0)
        {
            yield return Normalised($"{cell(Journal)} {cell(Volume)} {cell(Issue)}");
        }
    }

    /// <summary>The last word of the family name in "Berg, A.", "Berg AK" or "Anna Berg".</summary>
    private static string FamilyName(string author)
    {
        var name = author.Split(',', 2) is [var family, _] ? family : TrailingInitials().Replace(author, "");
        return WordsOf(name).LastOrDefault("");
    }

    private static IEnumerable<string> Marks(string kind, string value, int count) =>
        Enumerable.Range(0, value.Length == 0 ? 0 : count).Select(index => Mark(kind, $"{index} {value}"));

    /// <summary>The longest words are the most telling, and an added heading seldom changes them.</summary>
    private static IEnumerable<string> AbstractMarks(string text, int count) =>
        WordsOf(text)
            .Distinct()
            .OrderByDescending(word => word.Length)
            .Take(count)
            .Select(word => Mark("abstract", word));

    /// <summary>The words that mark an erratum or a reply, and the numbers that mark a part or a year.</summary>
    [GeneratedRegex(
        @"[0-9]+|\b(i{1,3}|iv|vi{0,3}|ix|errat(um|a)|corrigend(um|a)|correction|retract(ion|ed)|withdrawn|addendum"
            + @"|comments?|commentary|reply|response|re|concern|part \w+)\b",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex NoticeOrNumber();

    [GeneratedRegex(@"( (\p{Lu}\.?){1,3}){1,3}$", RegexOptions.ExplicitCapture)]
    private static partial Regex TrailingInitials();

    [GeneratedRegex("</?(i|b|em|sub|sup|inf|scp|italic)>", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex HtmlTag();
}
