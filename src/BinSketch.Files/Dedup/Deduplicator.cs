using BinSketch.Files.Corpora;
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
        var rules = plan.Rules;
        var options = plan.Corpus.Options;
        if (plan.UsesProfile)
        {
            var preset = Preset.All[FollowProfile(run)];
            rules = rules with { Request = rules.Request with { Threshold = preset.Threshold } };
            options = options with { Text = preset.Text ?? options.Text };
        }

        await run.CheckAsync(options, plan.WritesRecords);
        run.Notes.AddRange(writer.CheckFormats(run.OwnSources, run.Cancellation));

        var corpus = run.Load(options);
        var duplicates = run.Compute("Comparing", job => CorpusDuplicates.Find(corpus, rules, job));
        run.Begin("Writing", plan.WritesRecords ? run.OwnSources : []);
        await writer.WriteAsync(duplicates, run.Cancellation);
        DedupNotes.AddTo(run, plan, duplicates);
        return duplicates;
    }

    /// <summary>Has all sources read as the first one's profile says, and the references in the same way.</summary>
    private static PresetKind FollowProfile(CorpusRun run)
    {
        var first = run.OwnSources[0];
        var profile = first.Guard(() => first.Profile(run.Cancellation).Settled().WithEqual(run.Plan.Options.Within));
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
