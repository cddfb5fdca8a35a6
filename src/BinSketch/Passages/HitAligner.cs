using System.Runtime.CompilerServices;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Passages.Alignment;
using BinSketch.Passages.Model;
using BinSketch.Passages.Seeds;
using BinSketch.Passages.Words;

namespace BinSketch.Passages;

/// <summary>
/// Aligns each pair of texts that has hits, on all cores, and puts the findings in buckets by document.
/// </summary>
internal sealed class HitAligner(TextList texts, WordStore store, JobContext job)
{
    public void Run(SpillBuckets<Hit> hits, SpillBuckets<Finding> findings) =>
        Workers.Run(
            hits.Buckets,
            () => new Worker(texts, store, findings, job),
            (worker, bucket) => worker.Align(hits, bucket),
            job.Cancellation,
            stepsPerThread: 1,
            finish: worker => worker.Findings.Flush()
        );

    private sealed class Worker(TextList texts, WordStore store, SpillBuckets<Finding> findings, JobContext job)
        : IDisposable
    {
        private readonly Aligner _aligner = new(store);
        private readonly TextEdges _edges = new(texts, store);
        private readonly List<Word> _words = [];
        private Hit[] _hits = [];

        public SpillBuckets<Finding>.Writer Findings { get; } = new(findings);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Align(SpillBuckets<Hit> buckets, int bucket)
        {
            var hits = buckets.Read(bucket, ref _hits);
            hits.Sort();
            Window own = default;
            var ownText = -1;
            for (int start = 0, end; start < hits.Length; start = end)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                var (text, other, _, _) = hits[start];
                end = start + 1;
                while (end < hits.Length && hits[end].Text == text && hits[end].Other == other)
                {
                    end++;
                }

                if (end - start < Regions.MinHits)
                {
                    continue;
                }

                if (text != ownText)
                {
                    ownText = text;
                    own = store.Read(text, store.RangeOf(text), _words);
                }

                foreach (var match in _aligner.Align(hits[start..end], own))
                {
                    Add(text, other, match);
                }
            }

            job.Progress.Advance();
        }

        public void Dispose() => Findings.Dispose();

        private void Add(int text, int other, WordMatch match)
        {
            var passage = _edges.PassageOf(text, other, match);
            var document = text - texts.References;
            Findings.Add(document % findings.Buckets, new Finding(document, other, match.Own, passage));
            if (texts.ComparesOwn)
            {
                var mirrored = new Passage(
                    passage.OtherStart,
                    passage.OtherEnd,
                    passage.Start,
                    passage.End,
                    passage.Score
                );
                Findings.Add(other % findings.Buckets, new Finding(other, document, match.Other, mirrored));
            }
        }
    }
}
