using System.Globalization;
using System.Text.RegularExpressions;
using BinSketch.Analysis;
using BinSketch.Files.Corpora;
using BinSketch.Files.Cutting;
using BinSketch.Files.Lists;
using BinSketch.Formats.Profiling;
using BinSketch.Formats.Readers;
using BinSketch.Scratch;

namespace BinSketch.Files.Dedup;

/// <summary>The notes on a result that is likely not what the user hoped for.</summary>
internal static partial class DedupNotes
{
    /// <summary>A lower threshold is likely to drop distinct records, so no remedy has it as its value.</summary>
    private const double LowestAdvisedThreshold = 0.8;

    /// <summary>Longer texts share most runs of three characters by chance.</summary>
    private const int MaxWordsOfNames = 8;

    private const int CharactersPerWord = 8;

    public static void AddTo(CorpusRun run, DedupPlan plan, CorpusDuplicates duplicates)
    {
        var corpus = duplicates.Corpus;
        if (duplicates.Cuts is { } cuts)
        {
            run.Notes.AddRange(ParagraphNotes.Of(corpus, cuts));
            return;
        }

        if (duplicates.DifferingInSymbols(run.Cancellation).ToList() is [var (id, keeper), ..] differing)
        {
            run.Notes.Add(
                NoticeCode.SymbolsIgnored,
                $"Of the dropped records, {differing.Count:N0} differ from their keepers only in symbols, "
                    + $"as '{Excerpt.Of(id)}' does from '{Excerpt.Of(keeper)}'. "
                    + $"Add {Set("symbols", "true")} if C++ is not C#, and -5 not 5."
            );
        }

        if (corpus.Wordless > 0)
        {
            run.Notes.Add(
                NoticeCode.SymbolsIgnored,
                $"Of the texts, {corpus.Wordless:N0} have symbols and no words, and were kept "
                    + $"without comparing. Add {Set("symbols", "true")} to compare them."
            );
        }

        if (
            duplicates.Count > 0
            && corpus.Options.KeepColumn is { } column
            && corpus.Keys!.OfType<string>().FirstOrDefault(DateWithYearLast().IsMatch) is { } date
        )
        {
            run.Notes.Add(
                $"'{Excerpt.Of(column)}' has dates such as '{Excerpt.Of(date)}', which were ordered as text, so the "
                    + $"wrong record of a group may have been kept. Write them year first, as in 2024-01-31."
            );
        }

        if (duplicates.Matches is not null)
        {
            run.Notes.AddRange(OnMatches(plan, duplicates, duplicates.Matches));
            return;
        }

        if (plan.Rules.Ngram is { } length)
        {
            run.Notes.AddRange(QuotedReferences.NotesOn(duplicates, length));
            return;
        }

        run.Notes.AddRange(OnCommonFeatures(duplicates));
        if (duplicates.Count > 0 && plan is { UsesProfile: true, WritesRecords: true })
        {
            run.Notes.Add($"That way of comparing is a guess. Check the dropped records with {Option("groups")}.");
        }

        if (duplicates.Count > 0 || corpus.Records == 0 || corpus.Records + corpus.References == 1)
        {
            return;
        }

        if (plan.Rules.By is [_, ..] columns)
        {
            run.Notes.Add(
                NoticeCode.NothingFound,
                $"No duplicates. No two records have equal values in '{Messages.List(columns)}'."
            );
        }
        else
        {
            var best = run.Compute("Comparing", duplicates.FindBestScore);
            var advice = plan.UsesProfile ? "" : AdviceOn(corpus, run);
            run.Notes.Add(
                NoticeCode.NothingFound,
                $"No duplicates. {Describe(best)}.{advice} 'binsketch inspect' shows how a file is read."
            );
        }
    }

    [GeneratedRegex(@"^[0-9]{1,2}([./-])[0-9]{1,2}\1[0-9]{4}\b")]
    private static partial Regex DateWithYearLast();

    private static List<Notice> OnCommonFeatures(CorpusDuplicates duplicates)
    {
        var corpus = duplicates.Corpus;
        var text = corpus.Definition.Text;
        var featuresPerEdit = text.Unit == TextUnit.Word ? text.Shingle : text.Shingle + CharactersPerWord;
        List<Notice> notes = [];
        if (corpus.CommonFeatures == 0 && corpus.Records > 0)
        {
            notes.Add(
                $"No feature is in so many of the records, so {Option("ignoreCommon")} changed nothing. "
                    + $"For several templates, try a lower share."
            );
        }
        else if (
            duplicates.Rules is { CommonShare: null, By: [] }
            && corpus.Parts.Exists(part => part.HasText)
            && ScratchFile.Guard(() => TemplateMatches.ShareOfTemplates(corpus.Sets, duplicates.Links, featuresPerEdit))
                is { } common
        )
        {
            var share = common.ToString(CultureInfo.InvariantCulture);
            var many = common < 0.5 ? "many" : "most";
            notes.Add(
                $"Most matches come from text that {many} records share, such as a template or a prompt, and the "
                    + $"records differ in the rest. Add {Set("ignoreCommon", share)} to compare only the rest."
            );
        }

        return notes;
    }

    private static List<Notice> OnMatches(DedupPlan plan, CorpusDuplicates duplicates, ListMatches matches)
    {
        List<Notice> notes = [];
        if (duplicates.Corpus.Records == 0)
        {
            return notes;
        }

        if (!matches.IdentifiesRows)
        {
            notes.Add(
                NoticeCode.NothingFound,
                $"No column says who or what a row is, so equal rows need not be duplicates, and were "
                    + $"kept. To drop rows with equal values in some columns, name those in {Option("by")}. "
                    + $"To drop similar rows, give a {Option("threshold")}."
            );
            return notes;
        }

        notes.AddRange(matches.Columns.ToNotes());
        var dropped = duplicates.Count;
        var likely = duplicates.Likely;
        var look = plan.PairFiles.Review is { } path
            ? (Wording)$"{path} shows"
            : $"{Set("review", "review.csv")} shows";
        if (likely > 0)
        {
            notes.Add(
                $"Sure duplicates, which are dropped: {dropped:N0}. Likely ones, which are kept and worth a look: "
                    + $"{likely:N0}. {look} them, and {Set("accept", "likely")} drops them too."
            );
        }
        else if (dropped > 0)
        {
            var kind = plan.Accept == Certainty.Likely ? "Sure and likely" : "Sure";
            notes.Add($"{kind} duplicates, which are dropped: {dropped:N0}. No others are likely. {look} the matches.");
        }
        else
        {
            notes.Add(NoticeCode.NothingFound, "No duplicates. No two rows are likely to be the same.");
        }

        return notes;
    }

    private static Wording Describe(BestScore best)
    {
        var among = best.IsOfAll ? "" : $" among the first {best.Compared:N0} records";
        if (best.Score is not { } score)
        {
            return $"No two records{among} share a feature";
        }

        // Rounded down, so that the pair meets it as a threshold.
        var reachable = (Math.Floor(score * 1000) / 1000).ToString(CultureInfo.InvariantCulture);
        return score >= LowestAdvisedThreshold
            ? (Wording)$"The best score{among} is {reachable}; try {Set("threshold", reachable)} to see that pair"
            : $"The best score{among} is {reachable}; so low a {Option("threshold")} may drop distinct records";
    }

    private static Wording AdviceOn(Corpus corpus, CorpusRun run)
    {
        if (corpus.Parts.Exists(part => part.HasText) && corpus.Definition.Text.Unit == TextUnit.Word)
        {
            var areShort = 2 * corpus.Sets.Sizes.Count(size => size <= MaxWordsOfNames) > corpus.Sets.Count;
            return areShort
                ? (Wording)$" For names and short texts, try {Set("unit", "char")} {Set("shingle", "3")}."
                : "";
        }

        // A table that was read as categories may hold names or texts.
        var table = run.OwnSources[0] as RecordsSource;
        var hasCategories = table?.File.Columns.Any(column => column.Role == ColumnRole.Category) == true;
        var profile = hasCategories ? table!.Profile(run.Cancellation).WithEqual(corpus.Options.Within) : null;
        return profile is null || Preset.All[profile.Preset].Text is null ? "" : " " + (Wording)profile.ToNotice();
    }
}
