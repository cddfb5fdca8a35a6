using System.CommandLine;
using BinSketch.Cli.Output;
using BinSketch.Cli.Parsing;
using BinSketch.Files.Corpora;
using BinSketch.Files.Dedup;
using BinSketch.Files.Lists;
using BinSketch.Files.Paths;
using BinSketch.Files.Reports;

namespace BinSketch.Cli.Commands;

/// <summary>Finds the duplicates in a corpus, in this process, and writes it again without them.</summary>
internal sealed class DedupCommand : ToolCommand
{
    private readonly Option<double?> _threshold = new("--threshold", "-t")
    {
        HelpName = "score",
        Description =
            "The lowest score of a duplicate; for hamming, its greatest distance. Without it, a list of people, "
            + "firms or products goes to the record matcher, and texts and baskets get a preset.",
    };

    private readonly Option<string[]> _by = OptionFactory.Value<string[]>(
        "--by",
        "column",
        "Duplicates are records with equal values in this column, apart from case and surrounding spaces. "
            + "Repeatable; takes no threshold."
    );

    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "path",
        Description =
            "One file for the kept records; a workbook if it ends in .xlsx, and compressed if in .gz, .zst or .bz2.",
    };

    private readonly Option<string> _outputFolder = OptionFactory.Value<string>(
        "--output-dir",
        "folder",
        "A folder for each source without its duplicates, under its own name, format and compression."
    );

    private readonly Option<bool> _keepWorkbooks = OptionFactory.Flag(
        "--keep-workbooks",
        "With --output-dir, write each xlsx workbook as a workbook, and not as CSV."
    );

    private readonly Option<bool> _fill = OptionFactory.Flag(
        "--fill",
        "Fill the empty cells of each kept row from its duplicates."
    );

    private readonly Option<string> _groups = OptionFactory.Value<string>(
        "--groups",
        "path",
        "Where to write the groups of duplicates: a .csv or .json file."
    );

    private readonly Option<string> _assignments = OptionFactory.Value<string>(
        "--assignments",
        "path",
        "A .csv file with a row for every record: source,record,id,group,kept,score and, without a threshold, "
            + "likelyGroup."
    );

    private readonly Option<string[]> _against = SourceFlags.ReferenceOption(
        "--against",
        "Drop the records that match one of this file or folder, such as a test set."
    );

    private readonly Option<bool> _self = OptionFactory.Flag(
        "--self",
        "With --against, also drop the duplicates among the sources."
    );

    private readonly Option<string> _keep = OptionFactory.Value<string>(
        "--keep",
        "rule",
        "Which record of a group stays: first (the default), last, longest, shortest, fullest, central, "
            + "max:COLUMN or min:COLUMN."
    );

    private readonly Option<string[]> _within = OptionFactory.Value<string[]>(
        "--within",
        "column",
        "Compare only records with equal values in this column. Repeatable."
    );

    private readonly Option<Linkage?> _linkage = OptionFactory.Choice<Linkage>(
        "--linkage",
        "Whether a duplicate must match its keeper (the default), or any chain will do."
    );

    private readonly Option<Certainty?> _accept = OptionFactory.Choice<Certainty>(
        "--accept",
        "For a list: which matches are dropped; only the sure ones by default."
    );

    private readonly CorpusFlags _corpus = new();
    private readonly PairFlags _pairFiles = new();
    private readonly MeasureFlags _measure = new("How records are compared; jaccard by default.");
    private readonly ReportFlag _report = new("the groups with their differences marked");
    private readonly SourceFlags _sources;

    public DedupCommand(Terminal terminal)
        : base("dedup", "Find and remove the near-duplicates in files. Needs no service.", terminal)
    {
        Array.ForEach<Option>([_threshold, _by, _output, _outputFolder, _keepWorkbooks, _groups, _assignments], Add);
        Array.ForEach(_corpus.All, Add);
        Array.ForEach<Option>([_report.Option, _accept, .. _pairFiles.All], Add);
        Array.ForEach<Option>([_self, _keep, _fill, _within, _linkage, .. _measure.All], Add);
        _sources = new SourceFlags(_against);
        _sources.AddTo(this);
    }

    protected override async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var rules = ReadRules(parsed);
        var plan = new DedupPlan
        {
            Corpus = _sources.Read(parsed, rules.Prepare, cancellation),
            Rules = rules,
            UsesProfile = parsed.GetValue(_threshold) is null && rules is { By: [], Ngram: null, Paragraphs: null },
            PairFiles = _pairFiles.Read(parsed),
            Accept = parsed.GetValue(_accept),
            HasLinkage = parsed.GetValue(_linkage) is not null,
            Output = parsed.GetValue(_output),
            OutputFolder = parsed.GetValue(_outputFolder),
            KeepsWorkbooks = parsed.GetValue(_keepWorkbooks),
            Fills = parsed.GetValue(_fill),
            Groups = parsed.GetValue(_groups),
            Assignments = parsed.GetValue(_assignments),
            Report = parsed.GetValue(_report.Option),
        };
        DedupPaths.Check(plan);

        using var run = new CorpusRun(plan.Corpus, Terminal.PipedInput, cancellation);
        var duplicates = await ProgressBar.FollowAsync(Terminal, run, () =>
            DedupReport.RunAsync(run, plan, _report.Read(parsed))
        );
        var report = new CorpusReport(run, parsed)
        {
            Listed = [.. duplicates.Corpus.Parts.Select(part => part.Source)],
        };
        report.WriteMessages(Terminal);
        var summary = new DedupSummary(plan, duplicates, report);
        if (WantsJson(parsed))
        {
            summary.WriteJson(Terminal);
        }
        else
        {
            summary.WriteOutcome(Terminal);
        }
    }

    private DuplicateRules ReadRules(ParseResult parsed)
    {
        _corpus.Check(parsed);
        var comparesOwn = parsed.GetValue(_against) is null or [] || parsed.GetValue(_self);
        if (!comparesOwn && OptionFactory.FirstGiven(parsed, [_keep, _linkage]) is { } needsSelf)
        {
            throw new UsageException(
                $"With {_against.AsMention()}, the sources are not compared with themselves, so "
                    + $"{needsSelf.AsMention()} has no effect. Add {Mention.Set("self", "true")}, or remove it."
            );
        }

        var by = parsed.GetValue(_by) ?? [];
        if (by is not [])
        {
            RefuseOtherComparison(parsed);
        }

        if (
            OptionFactory.FirstGiven(parsed, [_threshold, _by, .. _corpus.All]) is { } exact
            && OptionFactory.FirstGiven(parsed, [_accept, .. _pairFiles.All]) is { } needsMatcher
        )
        {
            throw new UsageException(
                $"{needsMatcher.AsMention()} is for the record matcher, which is not used with {exact.AsMention()}. "
                    + $"Remove one of them."
            );
        }

        var comparison = _measure.Read(parsed);
        var threshold = parsed.GetValue(_threshold);

        // The engine refuses idf whatever the threshold, so asking for one would lead nowhere.
        var isOwnWay = comparison.Measure != Measure.Jaccard || _sources.CutsText(parsed);
        if (threshold is null && isOwnWay && !_corpus.SeeksQuotations(parsed) && comparison.Measure != Measure.Idf)
        {
            throw new UsageException(
                $"With your own way of comparing, say how alike duplicates are, as in "
                    + $"{Mention.Set("threshold", "0.9")}. With 1, only equal sets are."
            );
        }

        var request = new DuplicatesRequest
        {
            Comparison = comparison,
            // Until the profile replaces it, any valid threshold lets the rest be checked.
            Threshold = threshold ?? 1,
            Linkage = parsed.GetValue(_linkage) ?? Linkage.Direct,
            Keep = parsed.GetValue(_keep),
            Within = parsed.GetValue(_within) ?? [],
        };

        // A reference may be the shorter of the two, so in the tool containment counts in both directions.
        var isContainment = comparison.Measure == Measure.Containment;
        var rules = new DuplicateRules(request, comparesOwn)
        {
            ReferenceMeasure = isContainment ? Measure.Overlap : null,
            By = by,
        };
        return _corpus.AddTo(rules, parsed);
    }

    private void RefuseOtherComparison(ParseResult parsed)
    {
        if (OptionFactory.FirstGiven(parsed, [_threshold, .. _measure.All, .. _sources.OnContent]) is { } other)
        {
            throw new UsageException(
                $"{_by.AsMention()} finds equal values and compares nothing else, so {other.AsMention()} has no "
                    + $"effect. Remove one of them. To find similar records among those with equal values, name the "
                    + $"column in {_within.AsMention()}."
            );
        }
    }
}
