using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Sources;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>
/// What planners call our fields. A word is here only if it has no other likely meaning in its table.
/// </summary>
internal static class OrdinaryWords
{
    private const string SiteIds = "no,nr,num,number,ref,site,location,node,place";
    private const string Crew =
        "driver,driver cost,driver wage,driver pay,wage,wages,labour,labor,labour cost,labor cost";

    // "*" is a heading that is nothing but a unit.
    public static Synonyms For(string thing, string field) =>
        (thing, field) switch
        {
            ("customer", "id") => new($"{SiteIds},account,{TableNames.CustomerNouns.Replace(' ', ',')}"),
            ("order", "customer") => new($"id,code,name,{For("customer", "id").Plain}"),
            ("depot", "id") => new($"{SiteIds},{TableNames.DepotNouns.Replace(' ', ',')}"),
            ("vehicle", "id") => new(
                $"model,class,plate,number plate,licence plate,license plate,registration,"
                    + $"vehicle no,vehicle number,truck no,truck number,{TableNames.VehicleNouns.Replace(' ', ',')}"
            ),
            ("product", "id") => new("sku,item"),
            (_, "x") => new("x coordinate,coord x,easting"),
            (_, "y") => new("y coordinate,coord y,northing"),
            (_, "lat") => new("latitude y,lat y"),
            (_, "lon") => new("longitude x,lon x"),
            (_, "earliest") => new(
                "window from,window open,time window start,time window from,time from,start time,"
                    + "open from,opening time,"
                    + "open time,earliest arrival,earliest delivery,delivery from,tw early,tw open,"
                    + "available from,available time from"
            ),
            (_, "latest") => new(
                "window to,window close,time window end,time window to,time to,end time,open until,closing time,"
                    + "close time,latest arrival,latest delivery,delivery to,deadline,due date,tw late,tw close,"
                    + "available to,available until,available time to"
            ),
            (_, "demand") => new(
                "delivery amount,delivery quantity,order quantity,order qty,order size,order weight,order volume,"
                    + "demand quantity,weight,volume,load"
            ),
            (_, "serviceMin") => new(
                "unloading,unloading time,unload time,service duration,stop time,dwell time,time on site,drop time,"
                    + "delivery service time"
            ),
            (_, "outsourceCost") => new("carrier price,carrier rate,parcel cost,parcel rate"),
            (_, "openingCost") => new(
                "rent,rental,lease,setup cost,startup cost,operating cost,site cost,facility cost,fixed operating cost",
                WithUnit: "cost",
                Parts: "staff,staffing,utilities,overhead,overheads,insurance"
            ),
            (_, "handlingCost") => new(
                WithUnit: "cost,variable cost",
                Parts: "handling,picking,trunk,trunk cost,trunk from plant,trunking,inbound,inbound cost,linehaul"
            ),
            ("depot", "capacity") => new("throughput,throughput capacity"),
            ("vehicle", "capacity") => new("load capacity,carrying capacity,volume capacity,weight capacity,max load"),
            (_, "payloadKg") => new("weight limit"),
            (_, "count") => new(
                "number of vehicles,no of vehicles,num vehicles,number of trucks,no of trucks,quantity,qty,"
                    + "fleet size,number available,units available"
            ),
            (_, "depots") => new("home depot,base,start depot"),
            (_, "fixedCost") => new("dispatch cost,startup cost", WithUnit: "cost,rate,hire", Parts: Crew),
            (_, "ownershipCost") => new(
                Parts: "lease,leasing,lease cost,rent,rental,insurance,depreciation,road tax,salary,driver salary"
            ),
            (_, "costPerKm") => new(
                "cost per unit distance,cost per distance,distance cost,variable cost km",
                WithUnit: "cost,rate,variable cost,running cost,transport cost,operating cost,*",
                Parts: "maintenance,maintenance cost,repairs,tyres,tires,toll,tolls,fuel,fuel cost"
            ),
            (_, "costPerHour") => new(WithUnit: "cost,rate,*", Parts: Crew),
            (_, "tareKg") => new("kerb weight,curb weight,unladen weight"),
            (_, "energyCostPerKwh") => new(
                WithUnit: "fuel,fuel price,fuel cost,diesel,diesel price,petrol,petrol price,"
                    + "electricity,electricity price"
            ),
            (_, "co2KgPerKwh") => new(WithUnit: "emissions,emission factor,co2e"),
            (_, "energyLimitKwh") => new(WithUnit: "battery,battery capacity,tank,fuel tank,tank capacity"),
            (_, "maxDurationMin") => new(
                "shift,shift length,shift duration,route duration,route time,working time,working time limit,work time",
                WithUnit: "working,duration,time"
            ),
            (_, "emptyKwhPer100Km") => new(
                WithUnit: "consumption,fuel,fuel consumption,energy consumption,fuel economy,fuel efficiency,fuel use,"
                    + "empty,consumption empty,empty consumption,*"
            ),
            (_, "fullKwhPer100Km") => new(
                WithUnit: "full,loaded,consumption full,full consumption,consumption loaded,loaded consumption"
            ),
            (_, "periodsPerYear") => new(
                "working days per year,working days a year,days per year,operating days per year,delivery days per year"
            ),
            (_, "detourFactor") => new("circuity,circuity factor,road factor"),
            (_, "maxOpenDepots") => new("max depots,maximum number of depots"),
            (_, "minOpenDepots") => new("min depots,minimum number of depots"),
            (_, "maxCo2Kg") => new("max co2,co2 cap,co2 limit"),
            _ => new(),
        };
}
