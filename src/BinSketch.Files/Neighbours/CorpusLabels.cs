using BinSketch.Files.Corpora;
using BinSketch.Files.Outputs;
using BinSketch.Model;
using BinSketch.Wire.Results;

namespace BinSketch.Files.Neighbours;

/// <summary>The labels that the records of a corpus get from their nearest labelled neighbours.</summary>
internal sealed class CorpusLabels
{
    private CorpusLabels() { }

    /// <summary>One for each record that is not bad, in their order.</summary>
    public List<RecordLabel> Records { get; } = [];

    /// <summary>The number of records that have a true label.</summary>
    public int Tested { get; private set; }

    /// <summary>The number of records that were given their true label.</summary>
    public int Correct { get; private set; }

    /// <summary>The references vote, or else the other records. The labels are written to any output.</summary>
    public static async Task<CorpusLabels> FindAsync(CorpusRun run, KnnRequest request, string? output)
    {
        var file = run.Outputs.AddIfNamed(output);
        var corpus = await run.LoadAsync();
        var trueLabels = corpus.Keys!;
        var voters = corpus.Readable(references: !corpus.Sets.ComparesOwn);
        var labelled = Array.FindAll(voters, ordinal => trueLabels[ordinal] is not null);
        if (labelled is [])
        {
            var source = corpus.Parts[0].Source;
            var first = source.Read(run.Cancellation).FirstOrDefault(record => record.Document is not null);
            throw corpus.Options.Labels!.NotFound(first.Document).At(source.Name);
        }

        var found = new CorpusNeighbours(run, corpus, labelled, request);
        var labels = new CorpusLabels();
        foreach (var (ordinal, neighbours) in found.ByQuery())
        {
            var ballots = neighbours.Select(other => (trueLabels[other.Ordinal]!, other.Score));
            labels.Add(found.Ids.Of(ordinal), Voting.Count(request.Measure, ballots), trueLabels[ordinal]);
        }

        await ResultFiles.WriteAsync(
            file,
            new { Labels = labels.Records },
            ResultCsv.Lines(labels.Records),
            run.Cancellation
        );
        return labels;
    }

    private void Add(string id, List<Vote> votes, string? trueLabel)
    {
        var label = votes.FirstOrDefault()?.Label;
        Records.Add(new(id, label, Voting.Confidence(votes)));
        if (trueLabel is not null)
        {
            Tested++;
            Correct += label == trueLabel ? 1 : 0;
        }
    }
}
