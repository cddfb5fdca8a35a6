using System.Text.RegularExpressions;
using static BinSketch.Formats.Tagged.NamedColumn;

namespace BinSketch.Formats.Tagged;

/// <summary>The columns of references, which have the same names and forms in each format.</summary>
internal static partial class ReferenceColumns
{
    public const string Title = "title";
    public const string Authors = "authors";
    public const string Year = "year";
    public const string Journal = "journal";
    public const string Volume = "volume";
    public const string Issue = "issue";
    public const string Pages = "pages";
    public const string Doi = "doi";
    public const string Abstract = "abstract";
    public const string Edition = "edition";
    public const string Key = "key";
    public const string Pmid = "pmid";
    public const string Url = "url";

    private const string Type = "type";
    private const string Keywords = "keywords";
    private const string Language = "language";

    public static readonly NamedColumn[] Ris =
    [
        First(Type, "TY"),
        First(Title, "TI", "T1", "CT", "BT"),
        All(Authors, "AU", "A1"),
        YearIn("PY", "Y1", "DA"),
        First(Journal, "JF", "T2", "JO", "JA", "J2"),
        First(Volume, "VL"),
        First(Issue, "IS"),
        PagesIn("SP", "EP"),
        First(Edition, "ET"),
        DoiIn("DO", "DOI", "DI", "M3", "L3", "UR"),
        All(Abstract, "AB", "N2"),
        All(Keywords, "KW"),
        First(Language, "LA"),
        First(Url, "UR"),
    ];

    public static readonly NamedColumn[] Nbib =
    [
        First(Pmid, "PMID"),
        All(Type, "PT"),
        First(Title, "TI", "TT", "BTI"),
        All(Authors, "FAU", "AU", "CN"),
        YearIn("DP"),
        First(Journal, "JT", "TA"),
        First(Volume, "VI"),
        First(Issue, "IP"),
        First(Pages, "PG"),
        First(Edition, "EN"),
        DoiIn("AID", "LID"),
        All(Abstract, "AB"),
        All(Keywords, "OT", "MH"),
        All(Language, "LA"),
    ];

    public static readonly NamedColumn[] Wos =
    [
        First(Type, "DT", "PT"),
        First(Title, "TI"),
        All(Authors, "AF", "AU", "CA", "GP"),
        YearIn("PY", "EA"),
        First(Journal, "SO"),
        First(Volume, "VL"),
        First(Issue, "IS"),
        PagesIn("BP", "EP"),
        DoiIn("DI"),
        All(Abstract, "AB"),
        All(Keywords, "DE"),
        First(Language, "LA"),
        First(Pmid, "PM"),
    ];

    public static readonly NamedColumn[] Bibtex =
    [
        First(Key, BibtexParser.KeyTag),
        First(Type, BibtexParser.TypeTag),
        new(Title, ["title"], TitleWithSubtitle),
        First(Authors, "author", "editor"),
        YearIn("year", "date"),
        First(Journal, "journal", "journaltitle", "booktitle"),
        First(Volume, "volume"),
        First(Issue, "number", "issue"),
        First(Pages, "pages"),
        First(Edition, "edition"),
        DoiIn("doi", "url"),
        First(Abstract, "abstract"),
        All(Keywords, "keywords"),
        First(Language, "language", "langid"),
        First(Url, "url"),
    ];

    private static NamedColumn YearIn(params string[] tags) =>
        new(Year, tags, record => FirstMatch(record, tags, FourDigits()));

    /// <summary>The DOI is bare, without the address or the "[doi]" that exports put around it.</summary>
    private static NamedColumn DoiIn(params string[] tags) =>
        new(Doi, [.. tags.Except(["M3", "L3", "UR", "url"])], record => FirstMatch(record, tags, BareDoi()));

    private static NamedColumn PagesIn(string first, string last) =>
        new(Pages, [first], record => Join("-", record.First(first), record.First(last)));

    /// <summary>Several entries may be the chapters of a book, with the title of that book.</summary>
    private static string TitleWithSubtitle(TaggedRecord entry) =>
        Join(": ", entry.First("title"), entry.First("subtitle"), entry.First("chapter"));

    private static string Join(string separator, params string[] parts) =>
        string.Join(separator, parts.Where(part => part.Length > 0));

    private static string FirstMatch(TaggedRecord record, string[] tags, Regex pattern) =>
        tags.SelectMany(record.ValuesOf)
            .Select(value => pattern.Match(value).Groups[1].Value)
            .FirstOrDefault(found => found.Length > 0, "");

    [GeneratedRegex("([0-9]{4})")]
    private static partial Regex FourDigits();

    /// <summary>In any address but that of doi.org, it is not known where the DOI ends.</summary>
    [GeneratedRegex(@"(?:^|doi\.org/|doi:? ?)(10\.[0-9]+/\S*[^\s.])(?!\S* \[pii\])", RegexOptions.IgnoreCase)]
    private static partial Regex BareDoi();
}
