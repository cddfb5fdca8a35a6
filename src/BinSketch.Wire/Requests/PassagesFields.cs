using BinSketch.Wire.Fields;
using BinSketch.Wire.Json;

namespace BinSketch.Wire.Requests;

/// <summary>The body of POST /passages.</summary>
internal static class PassagesFields
{
    private static readonly Field<string> Text = new("text", FieldTypes.String, "The text to check.")
    {
        GivesSet = true,
    };

    private static readonly Field<string> Id = new(
        "id",
        new IdType(),
        "The id of a stored document to check. It is not compared with itself."
    )
    {
        GivesSet = true,
    };

    private static readonly Field<IReadOnlyList<string>> Ignore = new(
        "ignore",
        FieldTypes.Strings,
        "Texts that count neither as a passage nor towards a share, such as an assignment or a template."
    );

    private static readonly Field<int> K = SearchFields.K with
    {
        Description = "The most documents to list, up to 100,000; 10 if absent.",
    };

    private static readonly Field<MetadataFilter> Filter = SearchFields.Filter with
    {
        Description = "Values that the metadata of the documents to compare with must have.",
    };

    public static readonly BodyTable<PassagesRequest> Body = new(
        new FieldTable<PassagesRequest>(new())
            .With(Text, job => job.Text, (job, value) => job with { Text = value })
            .With(Id, job => job.Id, (job, value) => job with { Id = value })
            .With(Ignore, job => job.Ignore is [] ? null : job.Ignore, (job, value) => job with { Ignore = value })
            .With(K, job => job.K, (job, value) => job with { K = value })
            .With(
                Filter,
                job => new(job.Filter, job.Conditions),
                (job, value) => job with { Filter = value.Equal, Conditions = value.Conditions }
            )
    )
    {
        SchemaName = "PassagesBody",
        Description = "A search for the passages that a text shares with stored documents. Give either text or id.",
        Expected = """a JSON object, such as {"id": "a"}""",
        MissingSetError = "There is nothing to check. Give a 'text', or the 'id' of a stored document.",
    };
}
