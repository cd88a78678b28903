namespace CaBp.Notebooks.Tests.Support;

internal static class Same
{
    public static void Instance(Instance expected, Instance actual)
    {
        Assert.Equal(expected.MachineNames, actual.MachineNames);
        Assert.Equal(expected.JobNames, actual.JobNames);
        Assert.Equal(expected.Pairs.Order(), actual.Pairs.Order());
        Assert.Equal(expected.Penalties, actual.Penalties);
        Assert.Equal(expected.Lower, actual.Lower);
        Assert.Equal(expected.Upper, actual.Upper);
    }
}
