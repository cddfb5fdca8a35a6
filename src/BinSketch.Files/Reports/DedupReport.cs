using System.Globalization;
using BinSketch.Analysis.Grouping;
using BinSketch.Files.Corpora;
using BinSketch.Files.Dedup;

namespace BinSketch.Files.Reports;

/// <summary>The report of 'dedup'.</summary>
internal sealed class DedupReport(CorpusDuplicates duplicates)
{
    private Corpus Corpus => duplicates.Corpus;

    private DuplicateLinks Links => duplicates.Links;

    private bool HasScores => duplicates.Rules is { By: [], Ngram: null };

    /// <summary>Runs the command, and writes its report if one is asked for.</summary>
    public static Task<CorpusDuplicates> RunAsync(CorpusRun run, DedupPlan plan, ReportFile? file)
    {
        if (file is null)
        {
            return Deduplicator.RunAsync(run, plan);
        }

        // The report may lie in this folder.
        if (plan.OutputFolder is not null)
        {
            run.Outputs.AddFolder(plan.OutputFolder);
        }

        return file.WriteAsync(
            run,
            () => Deduplicator.RunAsync(run, plan),
            found => new DedupReport(found).Describe(run)
        );
    }

    private Report Describe(CorpusRun run)
    {
        var likely = duplicates.LikelyLinks.Dropped.Where(ordinal => !Links.IsDropped(ordinal));
        List<GroupSection> sections =
        [
            SectionOf("Groups of duplicates", "dropped", Links, Links.Dropped),
            SectionOf("Likely duplicates that were kept", "likely", duplicates.LikelyLinks, likely),
            .. ShortenedSection(),
        ];
        var shown = new GroupSections(Corpus, ReadContents(run, sections.SelectMany(section => section.Ordinals)));
        var none = Html.If(sections.TrueForAll(section => section.Total == 0), $"<p>No duplicate was found.</p>");
        return new("Duplicates", [.. Figures()], shown.Render(sections, run.Cancellation) + none)
        {
            Settings = [.. Settings()],
            Totals = [SourceTotals(), TotalsOfReferences()],
            LeftOut = shown.LeftOut,
        };
    }

    private Func<int, RecordContent> ReadContents(CorpusRun run, IEnumerable<int> ordinals)
    {
        if (duplicates.Matches is { } matches)
        {
            var rows = new ListRows(matches, ordinals.Select(Corpus.PositionOf), run.Cancellation);
            return ordinal => rows.At(Corpus.PositionOf(ordinal));
        }

        var contents = run.Hold(new CorpusContents(Corpus.Options));
        contents.Load(Corpus, ordinals, run.Cancellation);
        return contents.At;
    }

    /// <summary>The weakest matches come first, as they are the ones to check.</summary>
    private GroupSection SectionOf(string heading, string role, DuplicateLinks links, IEnumerable<int> ordinals)
    {
        var groups = ordinals.OrderBy(ordinal => links.Links[ordinal].Rank).GroupBy(links.KeeperOf).ToList();
        var chosen = groups.Take(ReportLimits.Comparisons).Select(GroupOf);
        var explanation = HasScores
            ? "The weakest matches come first."
            : "Each group starts with the record that the others matched.";
        var text = Corpus.Definition.Text;
        return new(role, heading, explanation, [.. chosen], groups.Count)
        {
            Marking = duplicates.Rules.Ngram is { } length
                ? Marking.OfRuns(text with { Shingle = length })
                : Marking.OfDifferences(text),
        };

        ChosenGroup GroupOf(IGrouping<int, int> group) =>
            new(
                [
                    new(group.Key, group.Key < Corpus.References ? "reference" : "kept"),
                    .. group.Take(ReportLimits.Others).Select(ordinal => RecordOf(ordinal, group.Key)),
                ],
                Math.Max(0, group.Count() - ReportLimits.Others)
            );

        ChosenRecord RecordOf(int ordinal, int keeper) =>
            new(
                ordinal,
                role,
                HasScores ? links.ScoreOf(ordinal) : null,
                duplicates.Matches?.ReasonOf(new(Corpus.PositionOf(ordinal), Corpus.PositionOf(keeper)))
            );
    }

    private IEnumerable<GroupSection> ShortenedSection()
    {
        if (duplicates.Cuts is { } cuts)
        {
            var first = cuts
                .Shortened.Take(ReportLimits.Comparisons)
                .Select(ordinal => new ChosenGroup([new(ordinal, "shortened")]));
            yield return new(
                "shortened",
                "Shortened records",
                "These records are kept.",
                [.. first],
                cuts.Shortened.Count()
            )
            {
                Marking = Marking.OfCuts(cuts),
            };
        }
    }

    private IEnumerable<Fact> Figures()
    {
        yield return new("Records", $"{Corpus.Records:N0}");
        yield return new("Kept", $"{Corpus.Records - duplicates.Count:N0}");
        yield return new("Dropped", $"{duplicates.Count:N0}");
        yield return new("Groups", $"{duplicates.GroupCount:N0}");
        if (duplicates.Cuts is { } cuts)
        {
            yield return new("Paragraphs cut", $"{cuts.Cut.Count():N0}");
            yield return new("Records shortened", $"{cuts.Shortened.Count():N0}");
        }

        if (duplicates.Matches is not null)
        {
            yield return new("Likely, but kept", $"{duplicates.Likely:N0}");
        }
    }

    private IEnumerable<Fact> Settings()
    {
        var rules = duplicates.Rules;
        if (rules.UsesMatcher)
        {
            yield return new("Compared by", "the record matcher");
        }
        else if (rules.By.Count > 0)
        {
            yield return new("Compared by", $"equal values in {string.Join(", ", rules.By)}");
        }
        else if (rules.Ngram is { } length)
        {
            yield return new("Compared by", $"shared runs of {Wording.Count(length, "word")}");
        }
        else if (rules.Paragraphs == ParagraphMatch.Equal)
        {
            yield return new("Compared by", "equal paragraphs");
        }
        else
        {
            yield return new("Measure", Wording.NameOf(rules.Request.Measure));
            yield return new(
                "Threshold",
                Convert.ToString(rules.Request.Threshold, CultureInfo.InvariantCulture) ?? ""
            );
            if (Corpus.Parts.Exists(part => part.HasText))
            {
                var text = Corpus.Definition.Text;
                yield return new(
                    "A feature is",
                    Wording.Count(text.Shingle, text.Unit == TextUnit.Word ? "word" : "character")
                );
            }
        }

        if (Corpus.CommonFeatures is { } common)
        {
            yield return new("Common features left out", $"{common:N0}");
        }

        if (rules.ComparesOwn)
        {
            yield return new("Kept of each group", rules.Request.Keep ?? "first");
        }
    }

    private Totals SourceTotals()
    {
        var rows = Corpus
            .Parts.Where(part => !part.Source.IsReference)
            .Select(part => (part.Source.Name, CountsOf(part)));
        return new(["Source", "Records", "Kept", "Dropped", "Empty", "Bad"], [.. rows]);

        long[] CountsOf(CorpusPart part)
        {
            var kept = duplicates.KeptOf(part);
            return [part.Count, kept, part.Count - kept, part.Empty, part.Source.Bad.Count];
        }
    }

    private Totals TotalsOfReferences()
    {
        var rows = ReferenceTotals
            .Of(duplicates)
            .Select(totals => (totals.Part.Source.Name, new long[] { totals.Part.Count, totals.Matched }));
        return new(["Reference", "Records", "Records dropped for it"], [.. rows]);
    }
}
