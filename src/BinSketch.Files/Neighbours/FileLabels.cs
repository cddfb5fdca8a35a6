using BinSketch.Analysis;
using BinSketch.Model;
using BinSketch.Scratch;
using BinSketch.Wire.Results;

namespace BinSketch.Files.Neighbours;

/// <summary>The labels that the records of a file get from their nearest labelled neighbours.</summary>
internal sealed class FileLabels
{
    private FileLabels() { }

    /// <summary>One for each record that is not bad, in their order.</summary>
    public List<RecordLabel> Records { get; } = [];

    /// <summary>The number of records that have a true label.</summary>
    public int Tested { get; private set; }

    /// <summary>The number of records that were given their true label.</summary>
    public int Correct { get; private set; }

    /// <param name="file">The records to label.</param>
    /// <param name="train">Its labelled records vote. If it is the same file, none votes on itself.</param>
    /// <param name="request">Which neighbours vote.</param>
    /// <param name="progress">Counts the records.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static FileLabels Find(
        FileCollection file,
        FileCollection train,
        KnnRequest request,
        Progress progress,
        CancellationToken cancellation
    )
    {
        var k = request.K ?? KnnRequest.DefaultK;
        var findsItself = file == train;
        var search = request with { K = findsItself ? Math.Min(k + 1, SearchRequest.MaxK) : k };
        using var own = file.Open();
        using var examples = train.OpenLabelled();
        using var found = ScratchFile.Guard(() =>
            PairSearch.ForNeighbours(search, own.Definition).Run(new(own, examples), new(progress, cancellation))
        );

        var labels = new FileLabels();
        using var pairs = found.Read().GetEnumerator();
        var hasPair = pairs.MoveNext();
        foreach (var storedId in file.StoredIds)
        {
            cancellation.ThrowIfCancellationRequested();
            List<(string Label, double Score)> voters = [];
            for (; hasPair && pairs.Current.QueryId == storedId; hasPair = pairs.MoveNext())
            {
                if (!findsItself || pairs.Current.Id != storedId)
                {
                    voters.Add((train.LabelOf(pairs.Current.Id)!, pairs.Current.Score));
                }
            }

            labels.Add(file.IdOf(storedId), Voting.Count(request.Measure, voters.Take(k)), file.LabelOf(storedId));
        }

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
