<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN">
<context>
    <name></name>
    <message>
        <source>added: {count}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>now unserved: {count}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>cancelled: {count}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>new quantity: {count}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{first}, {second}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Orders moved: {count}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{orders}. Trucks {trucks}, distance {km} km, cost {cost}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Put the order on a truck first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Trip {trip} of {truck} is frozen. Unfreeze it first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{product} for {station} is kept on {truck}. Release it first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Taken off its truck by hand.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The order is no longer there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{fault} Update the plan first.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{station} no longer orders {product}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Every available truck is in the plan already.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The plan has no truck {name}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{truck} is out of service.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The plan does not mention this order.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The lower bound and the exact methods do not cover {rule}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>several truck types</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a day with no trucks</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>an order that no truck may bring ({product} for {station})</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>an order larger than a truck ({product} for {station})</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>compartments that may hold any product</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a free unloading order</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a product in compartments that are not next to each other</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>trucks without a meter</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a weight limit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>several trips per truck</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a shift limit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>a depot&apos;s closing time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>receiving hours (at {station})</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>transit limits together with an unloading rate</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} could not be saved: it is open in Excel or another program, or is read-only. Close it there, or save under another name.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} could not be saved: the disk is full. Make room, or save somewhere else.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no folder {folder}. Save somewhere else.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} could not be saved: {reason}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This formula has no stored result. Open the file in Excel and save it, or type a value.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The cell shows the error {error}. Mend it or type a value.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{text}” may mean {large} or {small}. Type it as a number, without a thousands separator.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{text}” is a date. Format the cell as a number.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{text}” is not a number. Type a number such as 12.5.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{text}” is too large.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{text}” is not a time. Type one time, such as 8:00 or 17:30.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>yes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>no</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Station</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The station&apos;s code. Each station has its own.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Name</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Shown on the map and on paper.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>X</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Position from west to east, in km. May be blank if the distances are given.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Y</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Position from south to north, in km. May be blank if the distances are given.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Longitude</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>In degrees, such as 121.47. May be blank if the distances are given.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Latitude</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>In degrees, such as 31.23. May be blank if the distances are given.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Opens</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The earliest start of unloading, such as 8:00. Blank: 0:00.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Closes</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The latest start of unloading. Earlier than Opens means overnight. Blank: never closes.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Product</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The product&apos;s name, which also heads its column of orders.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Truck type</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A kind of truck. For one named truck, give its plate and set Available to 1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Capacity</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The most that the compartment holds, in the unit of the orders.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Compartment</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>1, 2, 3 and so on, in the order in which they are emptied.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The only product that the compartment may hold. Blank: any.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Service (min)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Minutes at each stop, besides the time that the unloading rate gives. Blank: 0.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Trucks allowed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The truck types that may enter, separated by commas. Blank: all.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Priority</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>1 urgent, 2 normal, 3 if there is room. Blank: 2.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Max transit (h)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The most hours from leaving the depot to the start of unloading. Blank: no limit.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Density</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Weight per unit of quantity, such as 0.74 kg per litre. Blank: 1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Depot</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The code of a depot, or of a yard where trucks park. No station may have the same.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The earliest start of loading. Blank: 0:00.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Trucks must be back by then. Blank: never closes.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Loading (min)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Minutes to load one trip. Blank: 0.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Available</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>How many trucks of this type there are today. Blank: unlimited.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fixed cost</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The cost of using one truck for the day. Blank: 0.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Cost per km</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Blank: 1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Speed (km/h)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The average speed. It is used wherever no driving time is given.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Start</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The depot where it is loaded. Blank: the first depot.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>End</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The depot or yard where its day ends. Blank: the same as Start.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Max trips</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The most trips in the day. Blank: 1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Max shift (h)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The most hours from the first loading to the end of the day. Blank: no limit.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Max weight</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The heaviest load, counted as quantity times density. Blank: no limit.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Metered</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>With a meter, stations may share a compartment. Blank: yes.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The truck type that has this compartment.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Unloading order</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Fixed: compartments are emptied in the order of their numbers. Free: any order. Blank: fixed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>fixed</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>free</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Unit</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The unit of orders and compartments, such as L.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Road factor</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Straight lines are multiplied by this where no distance is given. Blank: 1.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Unloading rate (per min)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The quantity unloaded in a minute. Blank: instant.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Coordinate system</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For road maps: WGS-84 (GPS), GCJ-02 (Amap, Tencent) or BD-09 (Baidu). Blank: WGS-84.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} is neither a workbook nor text in UTF-8, UTF-16 or GB18030. Save it from Excel as .xlsx or as CSV UTF-8.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} is a web page or XML, not a workbook. Open it in Excel and save it as .xlsx.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The text was read as Chinese (GB18030).</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A quotation mark in this row is not closed, or stands inside a quoted text.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Orders</source>
        <translation>订单</translation>
    </message>
    <message>
        <source>Distances</source>
        <translation>距离</translation>
    </message>
    <message>
        <source>Times</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Longitude, latitude</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Latitude, longitude</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>X, Y</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Receiving hours</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quantity</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Date</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Plate</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>From</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>To</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Distance</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Driving time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Setting</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Value</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Product code</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Compartment {number}: capacity</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Compartment {number}: product</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} is a folder. Choose a workbook.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no file {name}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} cannot be opened ({reason}). If another program has it open, close it there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} is empty.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} is too large: {size} MB unpacked, and the most for this kind of file is {most} MB. Leave out the sheets and stations that are not needed.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} is protected by a password. In Excel, save a copy without the password.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} is damaged or is not a workbook. If Excel can open it, save it again as .xlsx.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} was saved by a newer version of VRPUS. Install that version to open it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Summary</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Schedule</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Trips</source>
        <translation>车次</translation>
    </message>
    <message>
        <source>Unserved</source>
        <translation>未配送</translation>
    </message>
    <message>
        <source>Guide</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Item</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Total cost</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Trucks</source>
        <translation>车辆</translation>
    </message>
    <message>
        <source>Distance (km)</source>
        <translation>里程（公里）</translation>
    </message>
    <message>
        <source>Lower bound</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Format</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Truck</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Trip</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stop</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Depart</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reason</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Keep on truck</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Frozen</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Broken rules</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Arrive</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Unload from</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Leave</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Split</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Return</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The mapping {name} cannot be opened.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>line {line} is not valid JSON.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>it is not JSON in UTF-8.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} is not a mapping: {reason}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{key}” is missing.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{key}” cannot be {value}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The file is protected by a password. Save a copy without the password.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The sheet reaches too far. Delete the stray cells, or save the file as .xlsx.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The mapping expects one sheet of this name, with the headings: {headings}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stations</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Products</source>
        <translation>油品</translation>
    </message>
    <message>
        <source>Depots</source>
        <translation>油库</translation>
    </message>
    <message>
        <source>Compartments</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Settings</source>
        <translation>设置</translation>
    </message>
    <message>
        <source>The quantity of {product} ordered. Blank: none.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} is damaged and cannot be read.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{table}, row {row}: {text}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{table}: there are more than {most}, which is the most that VRPUS takes.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{column} is missing. Fill it in.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{table}: there are none. Add at least one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{name}” heads another column of the stations. Rename the product.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{name}” is both a depot and a station. Give one another code.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{name}” is listed twice. Remove or rename one of the rows.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This order would take {parts} full trucks. Check that orders, compartments and weights are in the same units.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>One coordinate is missing. Give both or neither.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A truck may have at most {most} compartments.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{truck} has compartment {number} twice.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{truck} has no compartment {number}. Number them 1, 2, 3 without a gap.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{truck} has no compartments. Add at least one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{name}” is not listed under {table}. Correct it, or add it there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The text is too long. Shorten it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{text}” may be hours or minutes. Type the number of minutes.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{number} is outside ±{most} degrees. Are longitude and latitude swapped?</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{number} is not a whole number.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It must be more than 0, but is {number}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It must be at least {least}, but is {number}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It must be at most {most}, but is {number}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{first}, {rest}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{text}” is not one of: {choices}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{place}: {text}</source>
        <translation>{place}：{text}</translation>
    </message>
    <message>
        <source>Schematic: laid out from the distances, not from coordinates.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Places not drawn for want of coordinates: {count}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>A planning sheet, not a dangerous-goods waybill.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{first}  {second}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quantity ({unit})</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Delivered</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Unserved orders</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Day overview</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>km</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Stations in order</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Load from</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Weight</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>For station</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Seal number</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Total</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Loading sheet: {truck}, trip {trip}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Loaded by</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Driver</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Date and time</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Empty</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Shift</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Driver&apos;s sheet: {truck}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Dispatcher</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Trip {trip}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Trip {trip}: load at {start} from {load}, depart {depart}, back at {end} {back} ({km} km)</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Comp.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Quantity received</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Signature</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{first}
{second}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>And {count} more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This plan breaks rules. Check it before loading.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Receives from {opens}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Receives {opens}–{closes}</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{product} (part {part} of {parts})</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Map data © OpenStreetMap contributors</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The map could not be prepared, most likely for want of memory. Try a map file of a smaller region.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The tanker&apos;s weight, size and top speed must be numbers above 0.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>“{name}” is not a class of road. The classes are: {classes}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The speed for “{name}” must be a number, 0 or more.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The map file {name} is incomplete or damaged. Copy or download it again.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The map file {path} was not found.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The map file {path} cannot be read: {why}.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} is not an OpenStreetMap file. Choose one whose name ends in .osm.pbf.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Reading the map file…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Preparing the roads…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{name} has no road for this tanker near the depots and stations. Check that it is the map of your region, and that longitude and latitude are not swapped.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The disk is too full to read {name}. Make room on it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Road distances and driving times were found for {routed} of {places} depots and stations.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{place} has no coordinates. Only typed distances are used for it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The depots are not all connected by roads that this tanker may use. Between their regions, straight lines times the road factor are used.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The distances and times that you typed were kept.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{place} is outside the map file. Straight lines times the road factor are used for it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{place} has no road that this tanker can reach within {km} km. Check its coordinates. Straight lines times the road factor are used for it.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{place} cannot be reached from any depot on roads that this tanker may use. Straight lines times the road factor are used to get there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>This tanker may not use, or cannot reach, the road at {place}. The last {km} km are counted as a straight line. Check that it can get there.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>{place} is {km} km from the nearest road. That part is counted as a straight line. Check its coordinates and the coordinate system.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Finding the routes…</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>The map could not be stored in {folder}, so its file will be needed again next time.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Road distances need the Longitude and Latitude of the depots and the stations.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>There is no truck type {name}.</source>
        <translation>没有车型 {name}。</translation>
    </message>
    <message>
        <source>There is no station {name}.</source>
        <translation>没有加油站 {name}。</translation>
    </message>
    <message>
        <source>There is no product {name}.</source>
        <translation>没有油品 {name}。</translation>
    </message>
    <message>
        <source>The drop of {product} at {station} is empty.</source>
        <translation>在 {station} 卸 {product} 的数量为零。</translation>
    </message>
    <message>
        <source>Compartment {number} is emptied at {station} after compartment {before}, out of order.</source>
        <translation>在 {station} 卸 {number} 号隔舱排在 {before} 号隔舱之后，不符合卸油顺序。</translation>
    </message>
    <message>
        <source>The load is {excess} over the weight limit.</source>
        <translation>载重超限 {excess}。</translation>
    </message>
    <message>
        <source>The truck has no compartment {number}.</source>
        <translation>该车没有 {number} 号隔舱。</translation>
    </message>
    <message>
        <source>Compartment {number} would mix {products}.</source>
        <translation>{number} 号隔舱会混装 {products}。</translation>
    </message>
    <message>
        <source>Compartment {number} is reserved for {product}.</source>
        <translation>{number} 号隔舱只能装 {product}。</translation>
    </message>
    <message>
        <source>Compartment {number} is overfilled by {excess}.</source>
        <translation>{number} 号隔舱超装 {excess}。</translation>
    </message>
    <message>
        <source>Compartment {number} is shared by stations, but the truck has no meter.</source>
        <translation>{number} 号隔舱分给了多个加油站，但该车不带流量计。</translation>
    </message>
    <message>
        <source>{station} does not admit {truck_type}.</source>
        <translation>{station} 不允许 {truck_type} 进站。</translation>
    </message>
    <message>
        <source>{station} is reached {minutes} min after it closes.</source>
        <translation>到达 {station} 时收油时间已过 {minutes} 分钟。</translation>
    </message>
    <message>
        <source>{product} arrives at {station} {minutes} min over its transit limit.</source>
        <translation>{product} 送到 {station} 时超出在途时限 {minutes} 分钟。</translation>
    </message>
    <message>
        <source>No distance is known from {origin} to {target}.</source>
        <translation>缺少从 {origin} 到 {target} 的距离。</translation>
    </message>
    <message>
        <source>It makes {trips} trips, and the most allowed is {most}.</source>
        <translation>共 {trips} 个车次，最多只允许 {most} 个。</translation>
    </message>
    <message>
        <source>It leaves {minutes} min before it can be loaded.</source>
        <translation>发车时间比能装完油的时间早 {minutes} 分钟。</translation>
    </message>
    <message>
        <source>It is back {minutes} min after {depot} closes.</source>
        <translation>返回时 {depot} 已关闭 {minutes} 分钟。</translation>
    </message>
    <message>
        <source>The shift is {minutes} min too long.</source>
        <translation>班次时长超出 {minutes} 分钟。</translation>
    </message>
    <message>
        <source>Two trucks have this name.</source>
        <translation>有两辆车同名。</translation>
    </message>
    <message>
        <source>Too many trucks of type {name}: {used} used, {available} available.</source>
        <translation>车型 {name} 用车过多：用了 {used} 辆，可用 {available} 辆。</translation>
    </message>
    <message>
        <source>{station} ordered {wanted} of {product}, and the plan accounts for {planned}.</source>
        <translation>{station} 订了 {product} {wanted}，方案中却是 {planned}。</translation>
    </message>
    <message>
        <source>{product} for {station} is split into more parts than it needs.</source>
        <translation>{station} 的 {product} 拆分的份数多于所需。</translation>
    </message>
    <message>
        <source>{product} for {station} is to be kept on {truck}.</source>
        <translation>{station} 的 {product} 已锁定由 {truck} 配送。</translation>
    </message>
    <message>
        <source>This plan is proven to be the cheapest.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No plan can be more than {percent} % cheaper than this one.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>It costs {percent} % less than always driving to the nearest order.</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>No available truck that the station admits may carry {product}.</source>
        <translation>该站允许进入的可用车辆都不能装 {product}。</translation>
    </message>
    <message>
        <source>No known road leads to the station. Give its coordinates or its distances.</source>
        <translation>没有通往该站的已知道路。请填写它的坐标或距离。</translation>
    </message>
    <message>
        <source>Out of reach: the quickest drive takes {drive} min; the transit limit of {product} is {limit} min.</source>
        <translation>距离太远：最快也要行驶 {drive} 分钟，而 {product} 的在途时限为 {limit} 分钟。</translation>
    </message>
    <message>
        <source>The station closes at {closes}, and no truck can arrive before {arrival}.</source>
        <translation>该站 {closes} 停止收油，而车辆最早 {arrival} 才能到达。</translation>
    </message>
    <message>
        <source>The search found no trip that could take it, although trucks are left. Check the receiving hours, the depot&apos;s hours, the shift and the distances.</source>
        <translation>虽然还有空闲车辆，但未找到能配送它的车次。请检查收油时间、油库开放时间、班次时长和距离。</translation>
    </message>
    <message>
        <source>The search found no room. Ordered: {ordered} in all, {of_product} of it {product}. With every trip full, the trucks of limited number carry {room} in all, and at most {product_room} of {product}.</source>
        <translation>未找到空余运力。订单共 {ordered}，其中 {product} {of_product}。数量有限的车辆即使每个车次都装满，也只能运 {room}，其中 {product} 最多 {product_room}。</translation>
    </message>
    <message>
        <source>{truck}, trip {trip}: {text}</source>
        <translation>{truck} 第 {trip} 车次：{text}</translation>
    </message>
</context>
<context>
    <name>AdvancedDialog</name>
    <message>
        <source>Advanced settings</source>
        <translation>高级设置</translation>
    </message>
    <message>
        <source>Only for simple days: one truck type, one trip each, reserved compartments, no hours.</source>
        <translation>仅适用于简单情形：一种车型、每车一个车次、隔舱专用、不限收油时间。</translation>
    </message>
    <message>
        <source>Standard search (ALNS)</source>
        <translation>标准搜索（ALNS）</translation>
    </message>
    <message>
        <source>The right choice for daily work. It handles every rule.</source>
        <translation>日常调度请选此项，支持全部规则。</translation>
    </message>
    <message>
        <source>The paper&apos;s search (LNSH)</source>
        <translation>论文中的搜索（LNSH）</translation>
    </message>
    <message>
        <source>The published method, for comparison.</source>
        <translation>论文发表的方法，供对比。</translation>
    </message>
    <message>
        <source>The paper&apos;s model (MIP)</source>
        <translation>论文中的模型（MIP）</translation>
    </message>
    <message>
        <source>Slow beyond a dozen stations.</source>
        <translation>超过十来个加油站就很慢。</translation>
    </message>
    <message>
        <source>Exact</source>
        <translation>精确求解</translation>
    </message>
    <message>
        <source>Proves that a small day&apos;s plan is the cheapest.</source>
        <translation>规模较小时，可证明方案成本最低。</translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation>自动</translation>
    </message>
    <message>
        <source>Another number makes the search try other plans</source>
        <translation>换一个数字，搜索会尝试不同的方案</translation>
    </message>
    <message>
        <source>All cores</source>
        <translation>全部核心</translation>
    </message>
    <message>
        <source>&amp;Method</source>
        <translation>方法(&amp;M)</translation>
    </message>
    <message>
        <source>&amp;Time limit (seconds)</source>
        <translation>时间上限，秒(&amp;T)</translation>
    </message>
    <message>
        <source>Random &amp;seed</source>
        <translation>随机种子(&amp;S)</translation>
    </message>
    <message>
        <source>T&amp;hreads</source>
        <translation>线程数(&amp;H)</translation>
    </message>
</context>
<context>
    <name>Banner</name>
    <message>
        <source>Go to the cell</source>
        <translation>转到单元格</translation>
    </message>
    <message>
        <source>What changed…</source>
        <translation>查看变化…</translation>
    </message>
    <message>
        <source>⚠ Cells to correct before solving or saving: {count}.</source>
        <translation>⚠ 有 {count} 处需要改正，改正后才能求解或保存。</translation>
    </message>
    <message>
        <source>⚠ The plan is out of date: the input has changed since it was made.</source>
        <translation>⚠ 方案已过期：生成方案之后数据有改动。</translation>
    </message>
    <message>
        <source>⚠ Rules broken: {count}. {first}</source>
        <translation>⚠ 有 {count} 处违反规则。{first}</translation>
    </message>
    <message>
        <source>This is a sample day to try things on. Press Solve, or start on a day of your own.</source>
        <translation>这是示例数据，可以随意试用。请点击“求解”，或打开自己的数据。</translation>
    </message>
</context>
<context>
    <name>Commands</name>
    <message>
        <source>&amp;Undo</source>
        <translation>撤销(&amp;U)</translation>
    </message>
    <message>
        <source>&amp;Redo</source>
        <translation>重做(&amp;R)</translation>
    </message>
    <message>
        <source>Fi&amp;lter rows</source>
        <translation>筛选(&amp;L)</translation>
    </message>
    <message>
        <source>&amp;Timeline</source>
        <translation>时间轴(&amp;T)</translation>
    </message>
    <message>
        <source>&amp;Reset layout</source>
        <translation>恢复默认布局(&amp;R)</translation>
    </message>
    <message>
        <source>&amp;Guide</source>
        <translation>使用指南(&amp;G)</translation>
    </message>
    <message>
        <source>One morning&apos;s planning, step by step</source>
        <translation>一步一步完成一个早上的调度</translation>
    </message>
    <message>
        <source>Show the &amp;log file</source>
        <translation>显示日志文件(&amp;L)</translation>
    </message>
    <message>
        <source>&amp;About VRPUS</source>
        <translation>关于 VRPUS(&amp;A)</translation>
    </message>
    <message>
        <source>&amp;New day</source>
        <translation>新建(&amp;N)</translation>
    </message>
    <message>
        <source>&amp;Open…</source>
        <translation>打开(&amp;O)…</translation>
    </message>
    <message>
        <source>A workbook with the day&apos;s orders, or a saved plan</source>
        <translation>含当天订单的工作簿，或已保存的方案</translation>
    </message>
    <message>
        <source>Open and choose co&amp;lumns…</source>
        <translation>打开并指定各列(&amp;L)…</translation>
    </message>
    <message>
        <source>Say which sheet and column is what</source>
        <translation>指定各工作表和各列的含义</translation>
    </message>
    <message>
        <source>&amp;Import today&apos;s orders…</source>
        <translation>导入今日订单(&amp;I)…</translation>
    </message>
    <message>
        <source>New quantities for the stations and trucks that you already have</source>
        <translation>沿用已有的加油站和车辆，只更新订货量</translation>
    </message>
    <message>
        <source>Sa&amp;mple day</source>
        <translation>示例数据(&amp;M)</translation>
    </message>
    <message>
        <source>An invented depot to try things on</source>
        <translation>一个虚构的油库，可以随意试用</translation>
    </message>
    <message>
        <source>Blank &amp;template…</source>
        <translation>空白模板(&amp;T)…</translation>
    </message>
    <message>
        <source>An Excel workbook to fill in, with every column explained</source>
        <translation>供填写的 Excel 工作簿，每一列都有说明</translation>
    </message>
    <message>
        <source>&amp;Save</source>
        <translation>保存(&amp;S)</translation>
    </message>
    <message>
        <source>Save the schedule and the input as one Excel workbook</source>
        <translation>把配送方案和数据保存为一个 Excel 工作簿</translation>
    </message>
    <message>
        <source>Save &amp;as Excel…</source>
        <translation>另存为 Excel(&amp;A)…</translation>
    </message>
    <message>
        <source>Save as P&amp;DF…</source>
        <translation>另存为 PDF(&amp;D)…</translation>
    </message>
    <message>
        <source>&amp;Print…</source>
        <translation>打印(&amp;P)…</translation>
    </message>
    <message>
        <source>Preview and print the overview, loading sheets and drivers&apos; sheets</source>
        <translation>预览并打印配送总览、装油单和司机单</translation>
    </message>
    <message>
        <source>&amp;Close</source>
        <translation>关闭(&amp;C)</translation>
    </message>
    <message>
        <source>E&amp;xit</source>
        <translation>退出(&amp;X)</translation>
    </message>
    <message>
        <source>&amp;Solve</source>
        <translation>求解(&amp;S)</translation>
    </message>
    <message>
        <source>Plan the day afresh. Locks are kept</source>
        <translation>从头安排当天的配送，保留锁定</translation>
    </message>
    <message>
        <source>S&amp;top</source>
        <translation>停止(&amp;T)</translation>
    </message>
    <message>
        <source>End the search and keep the best plan so far</source>
        <translation>结束搜索，保留目前最好的方案</translation>
    </message>
    <message>
        <source>&amp;Update plan</source>
        <translation>更新方案(&amp;U)</translation>
    </message>
    <message>
        <source>Fit the plan to the input, changing as little as possible</source>
        <translation>按现在的数据修正方案，尽量少改动</translation>
    </message>
    <message>
        <source>&amp;Improve</source>
        <translation>继续优化(&amp;I)</translation>
    </message>
    <message>
        <source>Search on from this plan. Locks are kept</source>
        <translation>在当前方案的基础上继续搜索，保留锁定</translation>
    </message>
    <message>
        <source>&amp;Road distances…</source>
        <translation>道路距离(&amp;R)…</translation>
    </message>
    <message>
        <source>Take distances and driving times from a map file</source>
        <translation>从地图文件计算距离和行驶时间</translation>
    </message>
    <message>
        <source>&amp;Advanced settings…</source>
        <translation>高级设置(&amp;A)…</translation>
    </message>
    <message>
        <source>&amp;Solve again</source>
        <translation>重新求解(&amp;S)</translation>
    </message>
</context>
<context>
    <name>CostCurve</name>
    <message>
        <source>The cost of the best plan as the search went on</source>
        <translation>搜索过程中最好方案的成本</translation>
    </message>
    <message>
        <source>Cost curve</source>
        <translation>成本曲线</translation>
    </message>
    <message>
        <source>{seconds} s</source>
        <translation>{seconds} 秒</translation>
    </message>
</context>
<context>
    <name>ErrorReporter</name>
    <message>
        <source>Something went wrong inside VRPUS, and the last step may not have been done.</source>
        <translation>VRPUS 内部出错，上一步操作可能没有完成。</translation>
    </message>
    <message>
        <source>Your work is still open, and a recovery copy is kept. Save it, then carry on.</source>
        <translation>您的数据仍然打开着，并已留有恢复副本。请先保存，再继续操作。</translation>
    </message>
    <message>
        <source>Your work is still open. Save it now.</source>
        <translation>您的数据仍然打开着，请立即保存。</translation>
    </message>
    <message>
        <source>The details are in {path}.</source>
        <translation>详细信息见 {path}。</translation>
    </message>
</context>
<context>
    <name>FaultList</name>
    <message>
        <source>row {number}</source>
        <translation>第 {number} 行</translation>
    </message>
    <message>
        <source>{place}: {text}</source>
        <translation>{place}：{text}</translation>
    </message>
</context>
<context>
    <name>Files</name>
    <message>
        <source>Sample day</source>
        <translation>示例数据</translation>
    </message>
    <message>
        <source>New day</source>
        <translation>新建数据</translation>
    </message>
    <message>
        <source>Orders need stations and trucks to go with them. Open a workbook that has those, or fill in the blank template. They are remembered from then on.</source>
        <translation>导入订单之前，需要先有加油站和车辆。请打开含有这些资料的工作簿，或填写空白模板；之后程序会记住它们。</translation>
    </message>
    <message>
        <source>Import orders</source>
        <translation>导入订单</translation>
    </message>
    <message>
        <source>The template is saved as {path}.

Fill it in with Excel, save it, and open it here.</source>
        <translation>模板已保存为 {path}。

请用 Excel 填写并保存，再在这里打开。</translation>
    </message>
    <message>
        <source>Save the changes to “{name}”?</source>
        <translation>是否保存对“{name}”的更改？</translation>
    </message>
    <message>
        <source>Do&amp;n&apos;t save</source>
        <translation>不保存(&amp;N)</translation>
    </message>
    <message>
        <source>Nothing was saved. Correct the cells that are marked in red first.</source>
        <translation>尚未保存。请先改正标红的单元格。</translation>
    </message>
    <message>
        <source>Saved as {path}</source>
        <translation>已保存为 {path}</translation>
    </message>
    <message>
        <source>Plan {date}</source>
        <translation>配送方案 {date}</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>打开</translation>
    </message>
</context>
<context>
    <name>Grid</name>
    <message>
        <source>Cu&amp;t</source>
        <translation>剪切(&amp;T)</translation>
    </message>
    <message>
        <source>&amp;Copy</source>
        <translation>复制(&amp;C)</translation>
    </message>
    <message>
        <source>&amp;Paste</source>
        <translation>粘贴(&amp;P)</translation>
    </message>
    <message>
        <source>C&amp;lear cells</source>
        <translation>清除内容(&amp;N)</translation>
    </message>
    <message>
        <source>Fill &amp;down</source>
        <translation>向下填充(&amp;D)</translation>
    </message>
    <message>
        <source>Cut</source>
        <translation>剪切</translation>
    </message>
    <message>
        <source>Clear cells</source>
        <translation>清除内容</translation>
    </message>
    <message>
        <source>Fill down</source>
        <translation>向下填充</translation>
    </message>
    <message>
        <source>Paste</source>
        <translation>粘贴</translation>
    </message>
    <message>
        <source>The copied cells reach beyond the edge of the table. Nothing was pasted.</source>
        <translation>复制的单元格超出了表格的边界，没有粘贴任何内容。</translation>
    </message>
</context>
<context>
    <name>GuideDialog</name>
    <message>
        <source>VRPUS guide</source>
        <translation>VRPUS 使用指南</translation>
    </message>
</context>
<context>
    <name>InputTabs</name>
    <message>
        <source>Orders</source>
        <translation>订单</translation>
    </message>
    <message>
        <source>Trucks</source>
        <translation>车辆</translation>
    </message>
    <message>
        <source>Depots</source>
        <translation>油库</translation>
    </message>
    <message>
        <source>Products</source>
        <translation>油品</translation>
    </message>
    <message>
        <source>Distances</source>
        <translation>距离</translation>
    </message>
    <message>
        <source>Settings</source>
        <translation>设置</translation>
    </message>
</context>
<context>
    <name>LongTablePage</name>
    <message>
        <source>Sort &amp;ascending</source>
        <translation>升序排序(&amp;A)</translation>
    </message>
    <message>
        <source>&amp;Sort descending</source>
        <translation>降序排序(&amp;S)</translation>
    </message>
    <message>
        <source>Filter (Ctrl+F)</source>
        <translation>筛选 (Ctrl+F)</translation>
    </message>
    <message>
        <source>&amp;Filter by this cell</source>
        <translation>按此单元格筛选(&amp;F)</translation>
    </message>
</context>
<context>
    <name>MainWindow</name>
    <message>
        <source>Your settings come from a newer VRPUS, so the standard ones are used instead.</source>
        <translation>您的设置来自更新版本的 VRPUS，因此改用默认设置。</translation>
    </message>
    <message>
        <source>VRPUS {version}
Plans a fuel depot&apos;s daily deliveries by multi-compartment tankers.

It never connects to a network. It uses Qt under the GNU LGPL, version 3.</source>
        <translation>VRPUS {version}
为油库安排多隔舱油罐车的每日配送。

本程序从不联网。所用的 Qt 遵循 GNU LGPL 第 3 版。</translation>
    </message>
</context>
<context>
    <name>MatricesPage</name>
    <message>
        <source>Distances (km)</source>
        <translation>距离（公里）</translation>
    </message>
    <message>
        <source>Driving times (min)</source>
        <translation>行驶时间（分钟）</translation>
    </message>
    <message>
        <source>From the row to the column. Figures in brackets are worked out: type over those that you know.</source>
        <translation>行为起点，列为终点。括号中是推算值，知道实际数值时可直接填写。</translation>
    </message>
</context>
<context>
    <name>MatrixSheet</name>
    <message>
        <source>no road</source>
        <translation>不通</translation>
    </message>
    <message>
        <source>From {origin} to {target}: “{text}” is not a number of 0 or more. Nothing was changed.</source>
        <translation>从 {origin} 到 {target}：“{text}”不是大于或等于 0 的数字。没有作任何更改。</translation>
    </message>
</context>
<context>
    <name>MenuBar</name>
    <message>
        <source>&amp;File</source>
        <translation>文件(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;Recent files</source>
        <translation>最近的文件(&amp;R)</translation>
    </message>
    <message>
        <source>&amp;Edit</source>
        <translation>编辑(&amp;E)</translation>
    </message>
    <message>
        <source>&amp;Plan</source>
        <translation>方案(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>视图(&amp;V)</translation>
    </message>
    <message>
        <source>As the system</source>
        <translation>跟随系统</translation>
    </message>
    <message>
        <source>&amp;Colours</source>
        <translation>颜色(&amp;C)</translation>
    </message>
    <message>
        <source>Light</source>
        <translation>浅色</translation>
    </message>
    <message>
        <source>Dark</source>
        <translation>深色</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>帮助(&amp;H)</translation>
    </message>
</context>
<context>
    <name>OrdersPage</name>
    <message>
        <source>With orders</source>
        <translation>只看有订单的</translation>
    </message>
    <message>
        <source>Hide the stations that ordered nothing</source>
        <translation>隐藏没有订货的加油站</translation>
    </message>
    <message>
        <source>{shown} of {all} stations</source>
        <translation>{all} 个加油站中的 {shown} 个</translation>
    </message>
    <message>
        <source>Stations: {all}</source>
        <translation>加油站：{all} 个</translation>
    </message>
    <message>
        <source>Total: {quantity} {unit}</source>
        <translation>合计：{quantity} {unit}</translation>
    </message>
</context>
<context>
    <name>Planning</name>
    <message>
        <source>There are no orders yet. Type quantities under the products, or import today&apos;s orders.</source>
        <translation>还没有订单。请在各油品列中填写数量，或导入今日订单。</translation>
    </message>
    <message>
        <source>Choose the standard search under Plan &gt; Advanced settings.</source>
        <translation>请在“方案 &gt; 高级设置”中选择标准搜索。</translation>
    </message>
    <message>
        <source>Road distances</source>
        <translation>道路距离</translation>
    </message>
</context>
<context>
    <name>Recovery</name>
    <message>
        <source>The work could not be recovered.</source>
        <translation>无法恢复这些内容。</translation>
    </message>
    <message>
        <source>VRPUS did not close properly. Unsaved work on “{name}” was kept at {time}.</source>
        <translation>VRPUS 上次没有正常退出。“{name}”中未保存的内容已于 {time} 留存。</translation>
    </message>
    <message>
        <source>New day</source>
        <translation>新建数据</translation>
    </message>
    <message>
        <source>Recover</source>
        <translation>恢复</translation>
    </message>
    <message>
        <source>Discard</source>
        <translation>放弃</translation>
    </message>
    <message>
        <source>Later</source>
        <translation>以后再说</translation>
    </message>
</context>
<context>
    <name>RowsSheet</name>
    <message>
        <source>Type here to add a row</source>
        <translation>在此输入即可添加一行</translation>
    </message>
    <message>
        <source>Edit cell</source>
        <translation>编辑单元格</translation>
    </message>
    <message>
        <source>Insert row</source>
        <translation>插入行</translation>
    </message>
    <message>
        <source>Delete rows</source>
        <translation>删除行</translation>
    </message>
    <message>
        <source>Sort</source>
        <translation>排序</translation>
    </message>
</context>
<context>
    <name>SettingsForm</name>
    <message>
        <source>X and Y in km</source>
        <translation>X、Y 坐标（公里）</translation>
    </message>
    <message>
        <source>Longitude and latitude</source>
        <translation>经度和纬度</translation>
    </message>
    <message>
        <source>Positions are</source>
        <translation>位置的表示</translation>
    </message>
    <message>
        <source>Change setting</source>
        <translation>更改设置</translation>
    </message>
</context>
<context>
    <name>Sheet</name>
    <message>
        <source>Edit cell</source>
        <translation>编辑单元格</translation>
    </message>
</context>
<context>
    <name>Solver</name>
    <message>
        <source>Solve</source>
        <translation>求解</translation>
    </message>
    <message>
        <source>Improve</source>
        <translation>继续优化</translation>
    </message>
    <message>
        <source>Update plan</source>
        <translation>更新方案</translation>
    </message>
</context>
<context>
    <name>StartPage</name>
    <message>
        <source>Recent files</source>
        <translation>最近的文件</translation>
    </message>
    <message>
        <source>Setting up for this computer, once only. It takes up to a minute; you can work meanwhile.</source>
        <translation>正在为本机做首次准备，只需一次，最多一分钟，其间可以照常操作。</translation>
    </message>
    <message>
        <source>Plans a fuel depot&apos;s deliveries. Drop a workbook on this window to begin.</source>
        <translation>为油库安排配送。把工作簿拖到此窗口即可开始。</translation>
    </message>
</context>
<context>
    <name>TablePage</name>
    <message>
        <source>&amp;Insert row</source>
        <translation>插入行(&amp;I)</translation>
    </message>
    <message>
        <source>D&amp;elete rows</source>
        <translation>删除行(&amp;E)</translation>
    </message>
</context>
<context>
    <name>Tanker</name>
    <message>
        <source>any product</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>empty</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>TankerView</name>
    <message>
        <source>Emptied in this order, from left to right</source>
        <translation type="unfinished"></translation>
    </message>
    <message>
        <source>Emptied in any order</source>
        <translation type="unfinished"></translation>
    </message>
</context>
<context>
    <name>Totals</name>
    <message>
        <source>Trucks</source>
        <translation>车辆</translation>
    </message>
    <message>
        <source>Distance (km)</source>
        <translation>里程（公里）</translation>
    </message>
    <message>
        <source>Cost</source>
        <translation>成本</translation>
    </message>
    <message>
        <source>Unserved</source>
        <translation>未配送</translation>
    </message>
    <message>
        <source>Setting up for this computer, once only. Solving starts by itself within a minute.</source>
        <translation>正在为本机做首次准备，只需一次。一分钟内会自动开始求解。</translation>
    </message>
    <message>
        <source>Setting up for this computer, once only. It takes up to a minute; you can work meanwhile.</source>
        <translation>正在为本机做首次准备，只需一次，最多一分钟，其间可以照常操作。</translation>
    </message>
    <message>
        <source>Searching for a better plan. Stop keeps the best one so far.</source>
        <translation>正在寻找更好的方案。点击“停止”会保留目前最好的方案。</translation>
    </message>
    <message>
        <source>No plan yet. Check the orders, then press Solve (F5).</source>
        <translation>还没有方案。请核对订单，然后点击“求解”(F5)。</translation>
    </message>
</context>
<context>
    <name>TrucksPage</name>
    <message>
        <source>Compartments of {name}</source>
        <translation>{name} 的隔舱</translation>
    </message>
</context>
<context>
    <name>Workspace</name>
    <message>
        <source>Trips</source>
        <translation>车次</translation>
    </message>
</context>
</TS>
