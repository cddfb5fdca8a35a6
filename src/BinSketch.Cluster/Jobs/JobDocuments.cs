using System.Data;
using System.Text;
using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Join;
using BinSketch.Analysis.Sets;
using BinSketch.Cluster.Store;
using BinSketch.Model;
using BinSketch.Scratch;
using BinSketch.Search;
using Npgsql;

namespace BinSketch.Cluster.Jobs;

/// <summary>Which documents a job needs, and what it needs to know of them.</summary>
/// <param name="Filter">The job's own documents that take part.</param>
/// <param name="ByArrival">Whether the ordinals go by arrival, and not by id.</param>
/// <param name="BytesPerFeature">What a worker holds in memory for each feature.</param>
/// <param name="Key">A metadata key by whose values documents are ordered.</param>
internal sealed record JobDocumentsRequest(
    RowFilter Filter,
    bool ByArrival,
    int BytesPerFeature = 0,
    string? Key = null
);

/// <summary>
/// Lists the documents of a job by ordinal, references first, with 20 bytes of memory for each and the ids in a scratch
/// file. It keeps a transaction open, whose snapshot all tasks read. Its methods block, on the job's thread.
/// </summary>
/// <param name="postgres">The store.</param>
/// <param name="dispatcher">Runs the tasks.</param>
/// <param name="collections">The collections in the order of their ordinals.</param>
/// <param name="job">The job.</param>
internal sealed class JobDocuments(
    Postgres postgres,
    TaskDispatcher dispatcher,
    CollectionVersion[] collections,
    JobContext job
) : IDisposable
{
    private const string FromLiveRows = "FROM documents d WHERE collection = ANY($1) AND retired IS NULL";

    private readonly NpgsqlConnection _connection = postgres.Open();
    private readonly List<long> _sequences = [];
    private readonly List<int> _bytes = [];
    private readonly List<long> _idStarts = [0];
    private readonly FileStream _ids = ScratchFile.Create(job.ScratchDirectory);
    private string _snapshot = "";

    /// <summary>The number of documents at the start that the others are compared with; null without such.</summary>
    public int? References { get; private set; }

    /// <summary>The memory that each document takes in a worker.</summary>
    public IReadOnlyList<int> Bytes => _bytes;

    /// <summary>A document whose value under the request's key is text and no number, if there is one.</summary>
    public int? OrdinalWithText { get; private set; }

    /// <summary>Null if the documents fit the job's memory, as one node is then the quickest.</summary>
    public static JobDocuments? Open(
        Postgres postgres,
        TaskDispatcher dispatcher,
        CollectionVersion own,
        CollectionVersion? against,
        JobDocumentsRequest request,
        JobContext job
    )
    {
        CollectionVersion[] collections = against is null ? [own] : [against, own];
        var memory = postgres.UseAsync(connection => MemoryAsync(connection, collections, request, job));
        if (memory.GetAwaiter().GetResult() <= job.MemoryBytes)
        {
            return null;
        }

        var documents = new JobDocuments(postgres, dispatcher, collections, job);
        return documents.DisposeOnError(() =>
            Postgres.Guard(() => documents.ListAsync(request).GetAwaiter().GetResult())
        );
    }

    public string IdOf(int ordinal)
    {
        var id = new byte[_idStarts[ordinal + 1] - _idStarts[ordinal]];
        _ids.Position = _idStarts[ordinal];
        _ids.ReadExactly(id);
        return Encoding.UTF8.GetString(id);
    }

    /// <param name="work">What to do in each task.</param>
    /// <param name="tasks">They run on all nodes, in any order.</param>
    /// <param name="found">Takes each pair once, by the ordinals of this list, on any thread.</param>
    /// <param name="admit">Is told how many pairs one task has found so far, and throws if those are too many.</param>
    public void Run(PartWork work, List<PartTask> tasks, Action<List<ScoredPair>> found, Action<long>? admit = null)
    {
        dispatcher.RunAsync(tasks, OrderOf, admit, Collect, job).GetAwaiter().GetResult();

        PartOrder OrderOf(PartTask task, Guid ticket) =>
            new(
                dispatcher.Leader,
                ticket,
                _snapshot,
                ListOf(collections[^1], task.Own),
                task.Against is null ? null : ListOf(collections[0], task.Against)
            )
            {
                Work = work,
            };

        void Collect(PartTask task, IEnumerable<ScoredPair[]> pairs)
        {
            int[] ordinals = [.. task.Against ?? [], .. task.Own];
            foreach (var some in pairs)
            {
                found([.. some.Select(pair => pair.At(ordinals))]);
            }
        }
    }

    public void Dispose()
    {
        _connection.Dispose();
        _ids.Dispose();
    }

    private static async Task<long> MemoryAsync(
        NpgsqlConnection connection,
        CollectionVersion[] collections,
        JobDocumentsRequest request,
        JobContext job
    )
    {
        const string Sql = $"""
            SELECT count(*), coalesce(sum(length(id) + length(sketch) + length(terms)), 0), coalesce(sum(size), 0)
            {FromLiveRows}
            """;
        var totals = await connection
            .Command(Sql, Array.ConvertAll(collections, collection => collection.Key))
            .WithoutTimeout()
            .ListAsync(row => MemoryFor(row.GetInt64(0), row.GetInt64(1), row.GetInt64(2), request), job.Cancellation);
        return totals[0];
    }

    private static long MemoryFor(long documents, long indexBytes, long features, JobDocumentsRequest request) =>
        LocalCopies.MemoryFor(documents, indexBytes) + (features * request.BytesPerFeature);

    private PartList ListOf(CollectionVersion collection, IEnumerable<int> ordinals) =>
        new(
            CollectionRows.WriteDefinition(collection.Definition),
            [.. ordinals.Select(ordinal => _sequences[ordinal])]
        );

    private async Task<JobDocuments> ListAsync(JobDocumentsRequest request)
    {
        await _connection.BeginTransactionAsync(IsolationLevel.RepeatableRead);
        await _connection.ExecuteAsync("SET LOCAL idle_in_transaction_session_timeout = 0");
        _snapshot = await _connection.ScalarAsync<string>("SELECT pg_export_snapshot()");
        if (collections is [var against, _])
        {
            await AddAsync(against, request with { Filter = RowFilter.None });
            References = _sequences.Count;
        }

        await AddAsync(collections[^1], request);
        return this;
    }

    private Task AddAsync(CollectionVersion collection, JobDocumentsRequest request)
    {
        var sql = $"""
            SELECT sequence, id, terms, length(sketch), size,
              CASE WHEN $2 THEN (SELECT metadata FROM contents c WHERE c.sequence = d.sequence) END
            {FromLiveRows} ORDER BY {(request.ByArrival ? "arrival" : "id")}
            """;
        return _connection
            .Command(sql, new[] { collection.Key }, request.Filter.Conditions is not null || request.Key is not null)
            .WithoutTimeout()
            .ForEachAsync(Add, job.Cancellation);

        void Add(NpgsqlDataReader row)
        {
            var terms = row.Bytes(2);
            var metadata = row.BytesOrNull(5);
            if (!RowChanges.Passes(request.Filter, terms, metadata))
            {
                return;
            }

            if (request.Key is { } key && metadata is not null && ValueOrder.IsText(new Metadata(metadata).TextOf(key)))
            {
                OrdinalWithText ??= _sequences.Count;
            }

            var id = row.Bytes(1);
            _ids.Write(id);
            _idStarts.Add(_idStarts[^1] + id.Length);
            _sequences.Add(row.GetInt64(0));
            _bytes.Add((int)MemoryFor(1, id.Length + terms.Length + row.GetInt32(3), row.GetInt32(4), request));
        }
    }
}
