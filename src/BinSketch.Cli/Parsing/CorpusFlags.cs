using System.CommandLine;
using BinSketch.Files.Corpora;
using BinSketch.Files.Dedup;
using BinSketch.Files.Paths;

namespace BinSketch.Cli.Parsing;

/// <summary>The options of 'dedup' that look at parts of texts: quotations, paragraphs and templates.</summary>
internal sealed class CorpusFlags
{
    private static readonly string[] NotWithNgram =
    [
        "--threshold",
        "--by",
        "--measure",
        "--alpha",
        "--beta",
        "--unit",
        "--shingle",
        "--items-column",
        "--categories",
        "--paragraphs",
        "--ignore-common",
        "--fill",
    ];

    private static readonly string[] NotWithParagraphs =
    [
        "--by",
        "--keep",
        "--linkage",
        "--items-column",
        "--categories",
        "--ignore-common",
        "--fill",
    ];

    private readonly Option<int?> _ngram = OptionFactory.Value<int?>(
        "--ngram",
        "words",
        "With --against, drop the records that share a run of this many words with a reference, or hold all of a "
            + "shorter one. 13 is usual; takes no threshold."
    );

    private readonly Option<bool> _paragraphs = OptionFactory.Flag(
        "--paragraphs",
        "Compare paragraphs, and cut the later copies out of the texts. Without a threshold, only equal ones."
    );

    private readonly Option<double?> _ignoreCommon = OptionFactory.Value<double?>(
        "--ignore-common",
        "share",
        "Leave out the features that more than this share of the records have, such as a template's; try 0.5."
    );

    public Option[] All => [_ngram, _paragraphs, _ignoreCommon];

    public bool SeeksQuotations(ParseResult parsed) => parsed.GetValue(_ngram) is not null;

    /// <summary>Throws if the command line has an option that makes no sense beside these.</summary>
    public void Check(ParseResult parsed)
    {
        if (SeeksQuotations(parsed))
        {
            CheckNgram(parsed);
        }

        if (parsed.GetValue(_paragraphs))
        {
            Refuse(parsed, _paragraphs, "keeps the first copy of each paragraph of the texts", NotWithParagraphs);
        }

        if (parsed.GetValue(_ignoreCommon) is not null)
        {
            Refuse(parsed, _ignoreCommon, "changes which features are compared", ["--by"]);
        }
    }

    public DuplicateRules AddTo(DuplicateRules rules, ParseResult parsed)
    {
        var match = FirstGiven(parsed, "--threshold") is null ? ParagraphMatch.Equal : ParagraphMatch.Similar;
        return rules with
        {
            Ngram = parsed.GetValue(_ngram),
            Paragraphs = parsed.GetValue(_paragraphs) ? match : null,
            CommonShare = parsed.GetValue(_ignoreCommon),
        };
    }

    private static void Refuse(ParseResult parsed, Option flag, string purpose, string[] others)
    {
        if (FirstGiven(parsed, others) is { } other)
        {
            throw new UsageException(
                $"{flag.AsMention()} {purpose}, and cannot be used with {other.AsMention()}. Remove one of them."
            );
        }
    }

    private static Option? FirstGiven(ParseResult parsed, params string[] names) =>
        OptionFactory.FirstGiven(
            parsed,
            [.. parsed.CommandResult.Command.Options.Where(option => names.Contains(option.Name))]
        );

    private void CheckNgram(ParseResult parsed)
    {
        if (FirstGiven(parsed, "--against") is null)
        {
            throw new UsageException(
                $"{_ngram.AsMention()} finds the records that quote a test set. Name that set in "
                    + $"{Mention.Option("against")}. To compare records with each other by runs of words, use "
                    + $"{Mention.Option("shingle")} and a {Mention.Option("threshold")}."
            );
        }

        if (FirstGiven(parsed, "--self", "--keep", "--linkage") is { } forOwn)
        {
            throw new UsageException(
                $"{_ngram.AsMention()} compares the sources only with the references, so it cannot be used with "
                    + $"{forOwn.AsMention()}. Remove the duplicates among the sources in a run of its own."
            );
        }

        Refuse(parsed, _ngram, "looks for exact runs of words", NotWithNgram);
    }
}
