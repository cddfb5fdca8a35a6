using BinSketch.Files.Corpora;
using BinSketch.Files.Lists;
using BinSketch.Files.Paths;
using BinSketch.Formats.Profiling;
using BinSketch.Formats.Readers;

namespace BinSketch.Files.Dedup;

/// <summary>The stages of 'dedup': check every source, read them, compare the records, and write the outputs.</summary>
internal static class Deduplicator
{
    public static async Task<CorpusDuplicates> RunAsync(CorpusRun run, DedupPlan plan)
    {
        var writer = new DedupWriter(plan, run.Outputs);
        await run.OpenAsync();
        var first = plan.UsesProfile ? FirstFilled(run) : null;
        return first is not null && IsList(run, plan, first.Profile)
            ? await MatchAsync(run, plan, writer, first)
            : await CompareAsync(run, plan, writer, first);
    }

    /// <summary>The first source that has records, or else the last one. Null if any is a folder of texts.</summary>
    private static ListReading? FirstFilled(CorpusRun run)
    {
        ListReading? reading = null;
        foreach (var source in run.Sources.TrueForAll(source => source is RecordsSource) ? run.OwnSources : [])
        {
            reading = new((RecordsSource)source, mayLackColumns: run.Sources.Count > 1, run.Cancellation);
            if (reading.Profile.Rows is not [])
            {
                break;
            }
        }

        return reading;
    }

    private static bool IsList(CorpusRun run, DedupPlan plan, FileProfile profile) =>
        profile.Rows is []
            ? plan.MatcherOption is not null || ListGuess.HasHeaderOfList(profile)
            : (plan.MatcherOption is not null && HasNothingToCompare(profile))
                || (profile.Doubt is null && ListGuess.IsList(profile.WithEqual(run.Plan.Options.Within)));

    /// <summary>Such a table, as one of empty rows is, says nothing against being a list.</summary>
    private static bool HasNothingToCompare(FileProfile profile) =>
        profile.Columns is not [] && profile.NamesOf(ColumnUse.Compare) is [];

    /// <summary>Finds the duplicates with the record matcher.</summary>
    private static async Task<CorpusDuplicates> MatchAsync(
        CorpusRun run,
        DedupPlan plan,
        DedupWriter writer,
        ListReading first
    )
    {
        if (plan.HasLinkage)
        {
            throw new UsageException(
                $"The records look like a list, and the record matcher forms its own groups, so {Option("linkage")} "
                    + $"has no effect. Remove it, or give a {Option("threshold")}."
            );
        }

        if (plan.Rules.CommonShare is not null)
        {
            throw new UsageException(
                $"The records look like a list, and the record matcher discounts common values by itself, so "
                    + $"{Option("ignoreCommon")} has no effect. Remove it, or give a {Option("threshold")}."
            );
        }

        var cancellation = run.Cancellation;
        var rules = plan.Rules with { UsesMatcher = true };
        var exchange = await PairExchange.OpenAsync(run, plan.PairFiles);
        var readings = run.Sources.ConvertAll(source =>
            source == first.Source ? first : new ListReading((RecordsSource)source, mayLackColumns: true, cancellation)
        );
        var inputs = new ListInputs(readings, plan.Corpus.Options.Within, pairs: [], dropsRecords: true);
        var options = rules.Prepare(plan.Corpus.Options);
        await CheckAsync(run, plan, writer, inputs.Filling(options));

        var sheet = new PairSheet(inputs, countsRightAnew: false);
        var matches = ListLoader.Load(run, options, sheet, exchange.Answers, plan.Rules.ComparesOwn);
        var accepted = plan.Accept ?? Certainty.Sure;
        var duplicates = run.Compute("Matching", job =>
            ListDuplicates.Find(matches.Corpus, rules, matches, accepted, job)
        );
        await WriteAsync(run, plan, writer, duplicates);
        DedupNotes.AddTo(run, plan, duplicates);
        await exchange.WriteAsync(sheet, matches, ListDuplicates.Reviewed(duplicates));
        return duplicates;
    }

    /// <summary>Finds the duplicates by a threshold, by keys, or by a preset.</summary>
    private static async Task<CorpusDuplicates> CompareAsync(
        CorpusRun run,
        DedupPlan plan,
        DedupWriter writer,
        ListReading? first
    )
    {
        var rules = plan.Rules;
        var options = plan.Corpus.Options;
        if (plan.UsesProfile)
        {
            var preset = Preset.All[FollowProfile(run, first)];
            if (plan.MatcherOption is { } option)
            {
                var subject = preset.Code == NoticeCode.CompareNames ? "short texts" : preset.Subject;
                throw new UsageException(
                    $"{Option(option)} is for a list of people, firms, products or references, and the records look "
                        + $"like {subject}. Remove it, or name the columns that say what a row is in "
                        + $"{Option("textColumn")}."
                );
            }

            rules = rules with { Request = rules.Request with { Threshold = preset.Threshold } };
            options = options with { Text = preset.Text ?? options.Text };
        }

        await CheckAsync(run, plan, writer, options);
        var corpus = run.Load(options);
        var duplicates = run.Compute("Comparing", job => CorpusDuplicates.Find(corpus, rules, job));
        await WriteAsync(run, plan, writer, duplicates);
        DedupNotes.AddTo(run, plan, duplicates);
        return duplicates;
    }

    private static async Task CheckAsync(CorpusRun run, DedupPlan plan, DedupWriter writer, CorpusOptions options)
    {
        await run.CheckAsync(options, plan.WritesRecords);
        run.Notes.AddRange(writer.CheckFormats(run.OwnSources, run.Cancellation));
    }

    private static async Task WriteAsync(CorpusRun run, DedupPlan plan, DedupWriter writer, CorpusDuplicates duplicates)
    {
        run.Begin("Writing", plan.WritesRecords ? run.OwnSources : []);
        await writer.WriteAsync(duplicates, run.Cancellation);
    }

    /// <summary>Has all sources read as the first one's profile says, and the references in the same way.</summary>
    private static PresetKind FollowProfile(CorpusRun run, ListReading? profiled)
    {
        var first = run.OwnSources[0];
        var isKnown = profiled?.Source == first && profiled.Profile.Stated == first.Reading;
        var whole = isKnown ? profiled!.Profile : ProfileOf(first);
        var profile = first.Guard(() => whole.Settled().WithEqual(run.Plan.Options.Within));
        var reading = first.Guard(profile.Reading);
        run.Notes.Add(profile.ToNotice());
        foreach (var source in run.OwnSources)
        {
            // Exports of several programs may call their columns by other names.
            var own = source == first || reading == profile.Stated ? profile : ProfileOf(source);
            if (own.HasColumnsOf(profile))
            {
                source.Reading = reading;
                continue;
            }

            var adapted = own.Like(profile);
            source.Reading = source.Guard(adapted.Reading);
            var columns = Messages.List(adapted.NamesOf(ColumnUse.Compare));
            run.Notes.Add($"{source.Name} has other columns, and was compared by {columns}.");
        }

        foreach (var reference in run.Plan.ReferenceReading is null ? run.Sources.Except(run.OwnSources) : [])
        {
            reference.Reading = reference.Guard(ProfileOf(reference).Like(profile).Reading);
        }

        return profile.Preset;

        FileProfile ProfileOf(CorpusSource source) => source.Guard(() => source.Profile(run.Cancellation));
    }
}
