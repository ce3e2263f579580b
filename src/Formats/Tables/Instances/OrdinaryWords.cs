using Eelrp.Formats.Tables.Headings;
using Eelrp.Formats.Tables.Sources;

namespace Eelrp.Formats.Tables.Instances;

/// <summary>
/// What planners call our fields. A word is here only if it has no other likely meaning in its table. Units and
/// plurals need no entries, and "*" is a heading that is nothing but a unit.
/// </summary>
internal static class OrdinaryWords
{
    private const string Numbers = "no,nr,num,number,ref";
    private const string Places = "site,location,node,place";
    private const string Crew = "driver,driver cost,driver wage,driver pay,wage,labour,labor,labour cost,labor cost";

    public static Column Naming(string thing, Column column) =>
        column with
        {
            Synonyms = Plain(thing, column.Field),
            WithUnit = WithUnit(column.Field),
            Parts = Parts(column.Field),
        };

    private static string Plain(string thing, string field) =>
        (thing, field) switch
        {
            ("customer", "id") => $"code,customer,{Numbers},{TableNames.CustomerNouns},account,{Places}",
            ("order", "customer") => $"id,{Plain("customer", "id")},name",
            ("depot", "id") => $"code,depot,{Numbers},{TableNames.DepotNouns},{Places}",
            ("vehicle", "id") =>
                "code,vehicle,name,type,model,class,category,plate,number plate,licence plate,license plate,"
                    + $"registration,vehicle no,vehicle number,truck no,truck number,{TableNames.VehicleNouns}",
            ("product", "id") => "code,product,name,sku,item",
            (_, "day") =>
                "delivery date,delivery day,date,due date,ship date,shipping date,shipment date,dispatch date,"
                    + "service date,delivered on,order date,invoice date,timestamp,weekday,day of week",
            (_, "x") => "x coord,x coordinate,coord x,easting",
            (_, "y") => "y coord,y coordinate,coord y,northing",
            (_, "lat") => "latitude,latitude y,lat y",
            (_, "lon") => "lng,long,longitude,longitude x,lon x",
            (_, "earliest") => "earliest time,opens,ready time,window start,window from,window open,time window start,"
                + "time window from,time from,start time,open from,opening time,open time,earliest arrival,"
                + "earliest delivery,delivery from,tw start,tw early,tw open,available from,available time from",
            (_, "latest") =>
                "latest time,closes,due time,window end,window to,window close,time window end,time window to,"
                    + "time to,end time,open until,closing time,close time,latest arrival,latest delivery,"
                    + "delivery to,deadline,due date,tw end,tw late,tw close,available to,available until,"
                    + "available time to",
            (_, "demand") =>
                "quantity,qty,delivery amount,delivery quantity,order quantity,order qty,order size,order volume,"
                    + "demand quantity,volume,load",
            (_, "pickup") => "pick up,pickup quantity,pickup qty,pickup amount",
            (_, "weight") => "order weight,gross weight,mass",
            (_, "serviceMin") =>
                "service,service time,service duration,unloading,unloading time,unload time,stop time,dwell time,"
                    + "time on site,drop time,delivery service time",
            (_, "lateAllowedMin") => "late allowed",
            (_, "earlyAllowedMin") => "early allowed",
            (_, "vehicles") => "allowed vehicles,allowed vehicle types",
            ("vehicle", "depots") => "depot,allowed depots,home depot,base,start depot",
            (_, "depots") => "allowed depots",
            (_, "outsourceCost") => "outsourcing cost,carrier cost,carrier price,carrier rate,parcel cost,parcel rate",
            (_, "readyAt") => "release time",
            (_, "openingCost") =>
                "open cost,fixed cost,rent,rental,lease,setup cost,startup cost,operating cost,site cost,"
                    + "facility cost,fixed operating cost",
            ("depot", "capacity") => "throughput,throughput capacity",
            ("vehicle", "capacity") => "load capacity,carrying capacity,volume capacity,max load",
            (_, "massKg") => "mass,weight",
            (_, "payloadKg") => "payload,weight limit,weight capacity",
            (_, "count") =>
                "available,number of vehicles,no of vehicles,num vehicles,number of trucks,no of trucks,quantity,qty,"
                    + "fleet size,number available,units available",
            (_, "fixedCost") => "dispatch cost,startup cost",
            (_, "costPerKm") =>
                "cost km,km cost,cost per unit distance,cost per distance,distance cost,variable cost km",
            (_, "costPerHour") => "cost hour",
            (_, "speedKmh") => "speed",
            (_, "tareKg") => "tare,tare weight,empty weight,kerb weight,curb weight,unladen weight",
            (_, "dragCoefficient") => "drag,cd",
            (_, "frontalAreaM2") => "frontal area",
            (_, "rollingResistance") => "crr",
            (_, "energyCostPerKwh") => "energy cost,energy price,energy cost kwh",
            (_, "emissionCostPerKwh") => "emission cost,emission cost kwh",
            (_, "co2KgPerKwh") => "co2,co2 kg kwh",
            (_, "energyLimitKwh") => "energy limit",
            (_, "maxDurationMin") =>
                "max duration,shift,shift length,shift duration,route duration,route time,working time,"
                    + "working time limit,work time",
            (_, "maxTrips") => "trips per day",
            (_, "reloadMin") => "reload,reload time",
            (_, "periodsPerYear") => "working days per year,working days a year,days per year,operating days per year,"
                + "delivery days per year",
            (_, "detourFactor") => "detour,circuity,circuity factor,road factor",
            (_, "airDensity") => "air density kg m3",
            (_, "maxOpenDepots") => "max depots,maximum number of depots",
            (_, "minOpenDepots") => "min depots,minimum number of depots",
            (_, "maxCo2Kg") => "max co2,co2 cap,co2 limit",
            _ => "",
        };

    private static string WithUnit(string field) =>
        field switch
        {
            "openingCost" => "cost",
            "handlingCost" => "cost,variable cost",
            "fixedCost" => "cost,rate,hire",
            "departureCost" => "cost,rate,fixed cost",
            "costPerKm" => "cost,rate,variable cost,running cost,transport cost,operating cost,*",
            "costPerHour" => "cost,rate,*",
            "energyCostPerKwh" =>
                "fuel,fuel price,fuel cost,diesel,diesel price,petrol,petrol price,electricity,electricity price",
            "co2KgPerKwh" => "emissions,emission factor,co2e",
            "energyLimitKwh" => "battery,battery capacity,tank,fuel tank,tank capacity",
            "maxDurationMin" => "working,duration,time",
            "emptyKwhPer100Km" =>
                "consumption,fuel,fuel consumption,energy consumption,fuel economy,fuel efficiency,fuel use,empty,"
                    + "consumption empty,empty consumption,*",
            "fullKwhPer100Km" => "full,loaded,consumption full,full consumption,consumption loaded,loaded consumption",
            _ => "",
        };

    private static string Parts(string field) =>
        field switch
        {
            "openingCost" => "staff,staffing,utilities,overhead,insurance",
            "handlingCost" =>
                "handling,picking,trunk,trunk cost,trunk from plant,trunking,inbound,inbound cost,linehaul",
            "fixedCost" or "costPerHour" => Crew,
            "ownershipCost" =>
                "lease,leasing,lease cost,rent,rental,insurance,depreciation,road tax,salary,driver salary",
            "costPerKm" => "maintenance,maintenance cost,repair,tyre,tire,toll,fuel,fuel cost",
            _ => "",
        };
}
