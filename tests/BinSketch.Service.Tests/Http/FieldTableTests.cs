using BinSketch.Wire.Fields;
using BinSketch.Wire.Requests;

namespace BinSketch.Service.Tests.Http;

public sealed class FieldTableTests
{
    /// <summary>
    /// An option without a field would be refused by the service, and silently dropped by the client.
    /// </summary>
    [Fact]
    public void Tables_EveryOptionOfARequest_HasAField()
    {
        Assert.Equal([nameof(SearchRequest.Query)], WithoutField<SearchRequest>(SearchFields.Table.Fields));
        Assert.Empty(WithoutField<PairsRequest>(FieldsOf(JobFields.Pairs)));
        Assert.Empty(WithoutField<DuplicatesRequest>(FieldsOf(JobFields.Duplicates)));
        Assert.Empty(WithoutField<KnnRequest>(FieldsOf(JobFields.Knn)));
        Assert.Equal([nameof(ClassifyRequest.Query)], WithoutField<ClassifyRequest>(FieldsOf(ClassifyFields.Body)));
        Assert.Empty(WithoutField<ClustersRequest>(FieldsOf(JobFields.Clusters)));
        Assert.Empty(WithoutField<CollectionSettings>(FieldsOf(SettingsFields.Body)));
        Assert.Equal(
            [nameof(ImportOptions.TextColumns), nameof(ImportOptions.IgnoreColumns)],
            WithoutField<ImportOptions>(ImportFields.Fields)
        );
        Assert.Equal([nameof(SkipSimilar.Threshold)], WithoutField<SkipSimilar>(SkipSimilarFields.Fields));
    }

    private static IEnumerable<Field> FieldsOf(IBodySchema body) => body.Properties.Select(property => property.Field);

    /// <summary>
    /// The properties that no field is named after. A query, skipSimilar's threshold and two lists of columns have
    /// other names.
    /// </summary>
    private static IEnumerable<string> WithoutField<TRequest>(IEnumerable<Field> fields) =>
        typeof(TRequest)
            .GetProperties()
            .Select(property =>
                property.Name switch
                {
                    nameof(SearchRequest.Conditions) => "filter",
                    nameof(SearchRequest.IncludeContent) => "content",
                    var name => name,
                }
            )
            .Except(fields.Select(field => field.Name), StringComparer.OrdinalIgnoreCase);
}
