<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN">
<context>
    <name></name>
    <message>
        <source>added: {count}</source>
        <translation>新排入 {count} 个</translation>
    </message>
    <message>
        <source>now unserved: {count}</source>
        <translation>转为未配送 {count} 个</translation>
    </message>
    <message>
        <source>cancelled: {count}</source>
        <translation>取消 {count} 个</translation>
    </message>
    <message>
        <source>new quantity: {count}</source>
        <translation>数量变更 {count} 个</translation>
    </message>
    <message>
        <source>{first}, {second}</source>
        <translation>{first}，{second}</translation>
    </message>
    <message>
        <source>Orders moved: {count}</source>
        <translation>调动订单 {count} 个</translation>
    </message>
    <message>
        <source>{orders}. Trucks {trucks}, distance {km} km, cost {cost}.</source>
        <translation>{orders}。车辆 {trucks}，里程 {km} 公里，成本 {cost}。</translation>
    </message>
    <message>
        <source>Put the order on a truck first.</source>
        <translation>请先把订单排到车上。</translation>
    </message>
    <message>
        <source>Taken off its truck by hand.</source>
        <translation>已手动从车上撤下。</translation>
    </message>
    <message>
        <source>The order is no longer there.</source>
        <translation>该订单已不在原处。</translation>
    </message>
    <message>
        <source>{fault} Update the plan first.</source>
        <translation>{fault}请先更新方案。</translation>
    </message>
    <message>
        <source>{station} no longer orders {product}.</source>
        <translation>{station} 已不再订购 {product}。</translation>
    </message>
    <message>
        <source>Every available truck is in the plan already.</source>
        <translation>可用车辆已全部排入方案。</translation>
    </message>
    <message>
        <source>The plan has no truck {name}.</source>
        <translation>方案中没有车辆 {name}。</translation>
    </message>
    <message>
        <source>{truck} is out of service.</source>
        <translation>{truck} 已停用。</translation>
    </message>
    <message>
        <source>The plan does not mention this order.</source>
        <translation>方案中没有这个订单。</translation>
    </message>
    <message>
        <source>several truck types</source>
        <translation>多种车型</translation>
    </message>
    <message>
        <source>a day with no trucks</source>
        <translation>当天没有可用车辆</translation>
    </message>
    <message>
        <source>an order that no truck may bring ({product} for {station})</source>
        <translation>有订单没有车辆可以配送（{station} 的 {product}）</translation>
    </message>
    <message>
        <source>an order larger than a truck ({product} for {station})</source>
        <translation>有订单超过一车的装载量（{station} 的 {product}）</translation>
    </message>
    <message>
        <source>compartments that may hold any product</source>
        <translation>仓可装任意油品</translation>
    </message>
    <message>
        <source>a free unloading order</source>
        <translation>卸油顺序不固定</translation>
    </message>
    <message>
        <source>a product in compartments that are not next to each other</source>
        <translation>同一油品的仓不相邻</translation>
    </message>
    <message>
        <source>trucks without a meter</source>
        <translation>车辆不带流量计</translation>
    </message>
    <message>
        <source>a weight limit</source>
        <translation>载重限制</translation>
    </message>
    <message>
        <source>several trips per truck</source>
        <translation>每辆车多趟</translation>
    </message>
    <message>
        <source>a shift limit</source>
        <translation>班次时长限制</translation>
    </message>
    <message>
        <source>a depot&apos;s closing time</source>
        <translation>油库有关门时间</translation>
    </message>
    <message>
        <source>receiving hours (at {station})</source>
        <translation>收油时间限制（{station}）</translation>
    </message>
    <message>
        <source>transit limits together with an unloading rate</source>
        <translation>同时设有在途时限和卸油速度</translation>
    </message>
    <message>
        <source>{name} could not be saved: it is open in Excel or another program, or is read-only. Close it there, or save under another name.</source>
        <translation>无法保存 {name}：它正在 Excel 或其他程序中打开，或是只读文件。请先关闭它，或换一个文件名保存。</translation>
    </message>
    <message>
        <source>There is no folder {folder}. Save somewhere else.</source>
        <translation>文件夹 {folder} 不存在，请保存到别处。</translation>
    </message>
    <message>
        <source>This formula has no stored result. Open the file in Excel and save it, or type a value.</source>
        <translation>此公式没有保存计算结果。请用 Excel 打开并保存该文件，或直接输入数值。</translation>
    </message>
    <message>
        <source>The cell shows the error {error}. Mend it or type a value.</source>
        <translation>单元格显示错误 {error}。请修正，或直接输入数值。</translation>
    </message>
    <message>
        <source>“{text}” may mean {large} or {small}. Type it as a number, without a thousands separator.</source>
        <translation>“{text}”可能是 {large}，也可能是 {small}。请输入数字，不要带千位分隔符。</translation>
    </message>
    <message>
        <source>“{text}” is a date. Format the cell as a number.</source>
        <translation>“{text}”是日期。请把单元格格式设为数值。</translation>
    </message>
    <message>
        <source>“{text}” is not a number. Type a number such as 12.5.</source>
        <translation>“{text}”不是数字。请输入数字，如 12.5。</translation>
    </message>
    <message>
        <source>“{text}” is too large.</source>
        <translation>“{text}”太大。</translation>
    </message>
    <message>
        <source>“{text}” is not a time. Type one time, such as 8:00 or 17:30.</source>
        <translation>“{text}”不是时间。请输入一个时间，如 8:00 或 17:30。</translation>
    </message>
    <message>
        <source>yes</source>
        <translation>是</translation>
    </message>
    <message>
        <source>no</source>
        <translation>否</translation>
    </message>
    <message>
        <source>Station</source>
        <translation>加油站</translation>
    </message>
    <message>
        <source>The station&apos;s code. Each station has its own.</source>
        <translation>加油站的编码，各站不得相同。</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>名称</translation>
    </message>
    <message>
        <source>Shown on the map and on paper.</source>
        <translation>显示在地图和单据上。</translation>
    </message>
    <message>
        <source>X</source>
        <translation>X坐标</translation>
    </message>
    <message>
        <source>Position from west to east, in km. May be blank if the distances are given.</source>
        <translation>东西方向的位置，单位为公里。已给出距离时可留空。</translation>
    </message>
    <message>
        <source>Y</source>
        <translation>Y坐标</translation>
    </message>
    <message>
        <source>Position from south to north, in km. May be blank if the distances are given.</source>
        <translation>南北方向的位置，单位为公里。已给出距离时可留空。</translation>
    </message>
    <message>
        <source>Longitude</source>
        <translation>经度</translation>
    </message>
    <message>
        <source>In degrees, such as 121.47. May be blank if the distances are given.</source>
        <translation>单位为度，如 121.47。已给出距离时可留空。</translation>
    </message>
    <message>
        <source>Latitude</source>
        <translation>纬度</translation>
    </message>
    <message>
        <source>In degrees, such as 31.23. May be blank if the distances are given.</source>
        <translation>单位为度，如 31.23。已给出距离时可留空。</translation>
    </message>
    <message>
        <source>Opens</source>
        <translation>收油开始</translation>
    </message>
    <message>
        <source>The earliest start of unloading, such as 8:00. Blank: 0:00.</source>
        <translation>最早可开始卸油的时间，如 8:00。留空：0:00。</translation>
    </message>
    <message>
        <source>Closes</source>
        <translation>收油截止</translation>
    </message>
    <message>
        <source>The latest start of unloading. Earlier than Opens means overnight. Blank: never closes.</source>
        <translation>最晚可开始卸油的时间。早于收油开始表示跨夜。留空：不限。</translation>
    </message>
    <message>
        <source>Product</source>
        <translation>油品</translation>
    </message>
    <message>
        <source>The product&apos;s name, which also heads its column of orders.</source>
        <translation>油品名称，也是该油品订单列的表头。</translation>
    </message>
    <message>
        <source>Truck type</source>
        <translation>车型</translation>
    </message>
    <message>
        <source>A kind of truck. For one named truck, give its plate and set Available to 1.</source>
        <translation>一种车型。如为某一辆车，请填车牌号，并把可用数量设为 1。</translation>
    </message>
    <message>
        <source>Capacity</source>
        <translation>容量</translation>
    </message>
    <message>
        <source>The most that the compartment holds, in the unit of the orders.</source>
        <translation>仓的最大装载量，单位与订单相同。</translation>
    </message>
    <message>
        <source>Compartment</source>
        <translation>仓号</translation>
    </message>
    <message>
        <source>1, 2, 3 and so on, in the order in which they are emptied.</source>
        <translation>按卸油顺序编为 1、2、3……</translation>
    </message>
    <message>
        <source>Service (min)</source>
        <translation>卸油时间（分钟）</translation>
    </message>
    <message>
        <source>Minutes at each stop, besides the time that the unloading rate gives. Blank: 0.</source>
        <translation>每次停站的分钟数，不含按卸油速度算出的时间。留空：0。</translation>
    </message>
    <message>
        <source>Trucks allowed</source>
        <translation>允许车型</translation>
    </message>
    <message>
        <source>Priority</source>
        <translation>优先级</translation>
    </message>
    <message>
        <source>Max transit (h)</source>
        <translation>在途时限（小时）</translation>
    </message>
    <message>
        <source>The most hours from leaving the depot to the start of unloading. Blank: no limit.</source>
        <translation>从油库出发到开始卸油最多几小时。留空：不限。</translation>
    </message>
    <message>
        <source>Density</source>
        <translation>密度</translation>
    </message>
    <message>
        <source>Weight per unit of quantity, such as 0.74 kg per litre. Blank: 1.</source>
        <translation>每单位数量的重量，如每升 0.74 千克。留空：1。</translation>
    </message>
    <message>
        <source>Depot</source>
        <translation>油库</translation>
    </message>
    <message>
        <source>The code of a depot, or of a yard where trucks park. No station may have the same.</source>
        <translation>油库或停车场的编码，不得与加油站相同。</translation>
    </message>
    <message>
        <source>The earliest start of loading. Blank: 0:00.</source>
        <translation>最早可开始发油的时间。留空：0:00。</translation>
    </message>
    <message>
        <source>Loading (min)</source>
        <translation>发油时间（分钟）</translation>
    </message>
    <message>
        <source>Minutes to load one trip. Blank: 0.</source>
        <translation>每趟发油所需的分钟数。留空：0。</translation>
    </message>
    <message>
        <source>Available</source>
        <translation>可用数量</translation>
    </message>
    <message>
        <source>How many trucks of this type there are today. Blank: unlimited.</source>
        <translation>今天该车型有几辆可用。留空：不限。</translation>
    </message>
    <message>
        <source>Fixed cost</source>
        <translation>固定成本</translation>
    </message>
    <message>
        <source>The cost of using one truck for the day. Blank: 0.</source>
        <translation>一辆车出车一天的成本。留空：0。</translation>
    </message>
    <message>
        <source>Cost per km</source>
        <translation>每公里成本</translation>
    </message>
    <message>
        <source>Blank: 1.</source>
        <translation>留空：1。</translation>
    </message>
    <message>
        <source>Speed (km/h)</source>
        <translation>车速（公里/小时）</translation>
    </message>
    <message>
        <source>The average speed. It is used wherever no driving time is given.</source>
        <translation>平均车速。未给出行驶时间的路段按此计算。</translation>
    </message>
    <message>
        <source>Start</source>
        <translation>出发油库</translation>
    </message>
    <message>
        <source>End</source>
        <translation>收车地点</translation>
    </message>
    <message>
        <source>The depot or yard where its day ends. Blank: the same as Start.</source>
        <translation>一天结束时停放的油库或停车场。留空：同出发油库。</translation>
    </message>
    <message>
        <source>Max trips</source>
        <translation>最多趟数</translation>
    </message>
    <message>
        <source>The most trips in the day. Blank: 1.</source>
        <translation>一天最多跑几趟。留空：1。</translation>
    </message>
    <message>
        <source>Max shift (h)</source>
        <translation>班次时长（小时）</translation>
    </message>
    <message>
        <source>Max weight</source>
        <translation>最大载重</translation>
    </message>
    <message>
        <source>The heaviest load, counted as quantity times density. Blank: no limit.</source>
        <translation>最大装载重量，按数量乘以密度计算。留空：不限。</translation>
    </message>
    <message>
        <source>Metered</source>
        <translation>带流量计</translation>
    </message>
    <message>
        <source>With a meter, stations may share a compartment. Blank: yes.</source>
        <translation>带流量计时，几个加油站可共用一个仓。留空：是。</translation>
    </message>
    <message>
        <source>The truck type that has this compartment.</source>
        <translation>该仓所属的车型。</translation>
    </message>
    <message>
        <source>Unloading order</source>
        <translation>卸油顺序</translation>
    </message>
    <message>
        <source>Fixed: compartments are emptied in the order of their numbers. Free: any order. Blank: fixed.</source>
        <translation>固定：按仓号依次卸油。自由：顺序不限。留空：固定。</translation>
    </message>
    <message>
        <source>fixed</source>
        <translation>固定</translation>
    </message>
    <message>
        <source>free</source>
        <translation>自由</translation>
    </message>
    <message>
        <source>Unit</source>
        <translation>单位</translation>
    </message>
    <message>
        <source>The unit of orders and compartments, such as L.</source>
        <translation>订单和仓容的单位，如升。</translation>
    </message>
    <message>
        <source>Road factor</source>
        <translation>道路系数</translation>
    </message>
    <message>
        <source>Straight lines are multiplied by this where no distance is given. Blank: 1.</source>
        <translation>未给出距离时，用直线距离乘以此系数。留空：1。</translation>
    </message>
    <message>
        <source>Unloading rate (per min)</source>
        <translation>卸油速度（每分钟）</translation>
    </message>
    <message>
        <source>The quantity unloaded in a minute. Blank: instant.</source>
        <translation>每分钟的卸油量。留空：不计时间。</translation>
    </message>
    <message>
        <source>Coordinate system</source>
        <translation>坐标系</translation>
    </message>
    <message>
        <source>For road maps: WGS-84 (GPS), GCJ-02 (Amap, Tencent) or BD-09 (Baidu). Blank: WGS-84.</source>
        <translation>用于道路地图：WGS-84（GPS）、GCJ-02（高德、腾讯）或 BD-09（百度）。留空：WGS-84。</translation>
    </message>
    <message>
        <source>A quotation mark in this row is not closed, or stands inside a quoted text.</source>
        <translation>此行有一个引号没有闭合，或出现在带引号的文本中间。</translation>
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
        <translation>行驶时间</translation>
    </message>
    <message>
        <source>Longitude, latitude</source>
        <translation>经度、纬度</translation>
    </message>
    <message>
        <source>Latitude, longitude</source>
        <translation>纬度、经度</translation>
    </message>
    <message>
        <source>X, Y</source>
        <translation>X,Y</translation>
    </message>
    <message>
        <source>Receiving hours</source>
        <translation>收油时间</translation>
    </message>
    <message>
        <source>Quantity</source>
        <translation>数量</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>日期</translation>
    </message>
    <message>
        <source>Plate</source>
        <translation>车牌号</translation>
    </message>
    <message>
        <source>From</source>
        <translation>起点</translation>
    </message>
    <message>
        <source>To</source>
        <translation>终点</translation>
    </message>
    <message>
        <source>Distance</source>
        <translation>距离</translation>
    </message>
    <message>
        <source>Driving time</source>
        <translation>行驶时间</translation>
    </message>
    <message>
        <source>Setting</source>
        <translation>设置项</translation>
    </message>
    <message>
        <source>Value</source>
        <translation>值</translation>
    </message>
    <message>
        <source>Product code</source>
        <translation>油品编码</translation>
    </message>
    <message>
        <source>Compartment {number}: capacity</source>
        <translation>{number}号仓：仓容</translation>
    </message>
    <message>
        <source>Compartment {number}: product</source>
        <translation>{number}号仓：油品</translation>
    </message>
    <message>
        <source>{name} is a folder. Choose a workbook.</source>
        <translation>{name} 是文件夹，请选择工作簿。</translation>
    </message>
    <message>
        <source>There is no file {name}.</source>
        <translation>找不到文件 {name}。</translation>
    </message>
    <message>
        <source>{name} cannot be opened ({reason}). If another program has it open, close it there.</source>
        <translation>无法打开 {name}（{reason}）。如果其他程序正在使用它，请先关闭。</translation>
    </message>
    <message>
        <source>{name} is empty.</source>
        <translation>{name} 是空的。</translation>
    </message>
    <message>
        <source>{name} is too large: {size} MB unpacked, and the most for this kind of file is {most} MB. Leave out the sheets and stations that are not needed.</source>
        <translation>{name} 太大：解压后有 {size} MB，此类文件最多 {most} MB。请删去不需要的工作表和加油站。</translation>
    </message>
    <message>
        <source>{name} is protected by a password. In Excel, save a copy without the password.</source>
        <translation>{name} 有密码保护。请在 Excel 中另存一份不带密码的副本。</translation>
    </message>
    <message>
        <source>{name} is damaged or is not a workbook. If Excel can open it, save it again as .xlsx.</source>
        <translation>{name} 已损坏或不是工作簿。如果 Excel 能打开，请重新另存为 .xlsx。</translation>
    </message>
    <message>
        <source>{name} was saved by a newer version of VRPUS. Install that version to open it.</source>
        <translation>{name} 是由更新版本的 VRPUS 保存的。请安装该版本后再打开。</translation>
    </message>
    <message>
        <source>Summary</source>
        <translation>汇总</translation>
    </message>
    <message>
        <source>Schedule</source>
        <translation>配送明细</translation>
    </message>
    <message>
        <source>Trips</source>
        <translation>趟次</translation>
    </message>
    <message>
        <source>Unserved</source>
        <translation>未配送</translation>
    </message>
    <message>
        <source>Guide</source>
        <translation>填写说明</translation>
    </message>
    <message>
        <source>Item</source>
        <translation>项目</translation>
    </message>
    <message>
        <source>Total cost</source>
        <translation>总成本</translation>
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
        <translation>下界</translation>
    </message>
    <message>
        <source>Format</source>
        <translation>格式</translation>
    </message>
    <message>
        <source>Truck</source>
        <translation>车辆</translation>
    </message>
    <message>
        <source>Trip</source>
        <translation>趟次</translation>
    </message>
    <message>
        <source>Depart</source>
        <translation>发车</translation>
    </message>
    <message>
        <source>Reason</source>
        <translation>原因</translation>
    </message>
    <message>
        <source>Keep on truck</source>
        <translation>锁定车辆</translation>
    </message>
    <message>
        <source>Frozen</source>
        <translation>已出车</translation>
    </message>
    <message>
        <source>Broken rules</source>
        <translation>违反的规则</translation>
    </message>
    <message>
        <source>Arrive</source>
        <translation>到达</translation>
    </message>
    <message>
        <source>Unload from</source>
        <translation>开始卸油</translation>
    </message>
    <message>
        <source>Leave</source>
        <translation>离开</translation>
    </message>
    <message>
        <source>Split</source>
        <translation>拆单</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>返回</translation>
    </message>
    <message>
        <source>The mapping {name} cannot be opened.</source>
        <translation>无法打开对应关系文件 {name}。</translation>
    </message>
    <message>
        <source>line {line} is not valid JSON.</source>
        <translation>第 {line} 行不是有效的 JSON。</translation>
    </message>
    <message>
        <source>it is not JSON in UTF-8.</source>
        <translation>它不是 UTF-8 编码的 JSON。</translation>
    </message>
    <message>
        <source>{name} is not a mapping: {reason}</source>
        <translation>{name} 不是对应关系文件：{reason}</translation>
    </message>
    <message>
        <source>“{key}” is missing.</source>
        <translation>缺少“{key}”。</translation>
    </message>
    <message>
        <source>“{key}” cannot be {value}.</source>
        <translation>“{key}”不能是 {value}。</translation>
    </message>
    <message>
        <source>The file is protected by a password. Save a copy without the password.</source>
        <translation>文件有密码保护。请另存一份不带密码的副本。</translation>
    </message>
    <message>
        <source>The sheet reaches too far. Delete the stray cells, or save the file as .xlsx.</source>
        <translation>此工作表的范围过大。请删除远处零散的单元格，或另存为 .xlsx。</translation>
    </message>
    <message>
        <source>The mapping expects one sheet of this name, with the headings: {headings}</source>
        <translation>对应关系要求有一个此名称的工作表，且含有这些表头：{headings}</translation>
    </message>
    <message>
        <source>Stations</source>
        <translation>加油站</translation>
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
        <translation>分仓</translation>
    </message>
    <message>
        <source>Settings</source>
        <translation>设置</translation>
    </message>
    <message>
        <source>{name} is damaged and cannot be read.</source>
        <translation>{name} 已损坏，无法读取。</translation>
    </message>
    <message>
        <source>{table}, row {row}: {text}</source>
        <translation>{table}第 {row} 行：{text}</translation>
    </message>
    <message>
        <source>{table}: there are more than {most}, which is the most that VRPUS takes.</source>
        <translation>{table}：超过 {most} 个，这是 VRPUS 的上限。</translation>
    </message>
    <message>
        <source>{column} is missing. Fill it in.</source>
        <translation>缺少“{column}”，请填写。</translation>
    </message>
    <message>
        <source>{table}: there are none. Add at least one.</source>
        <translation>{table}：一个也没有，请至少添加一个。</translation>
    </message>
    <message>
        <source>“{name}” heads another column of the stations. Rename the product.</source>
        <translation>“{name}”是加油站表另一列的表头，请给油品改名。</translation>
    </message>
    <message>
        <source>“{name}” is both a depot and a station. Give one another code.</source>
        <translation>“{name}”既是油库又是加油站，请给其中一个换编码。</translation>
    </message>
    <message>
        <source>“{name}” is listed twice. Remove or rename one of the rows.</source>
        <translation>“{name}”出现了两次，请删除或改名其中一行。</translation>
    </message>
    <message>
        <source>This order would take {parts} full trucks. Check that orders, compartments and weights are in the same units.</source>
        <translation>此订单需要 {parts} 整车。请核对订单、仓容和重量的单位是否一致。</translation>
    </message>
    <message>
        <source>One coordinate is missing. Give both or neither.</source>
        <translation>缺少一个坐标。请两个都填，或都不填。</translation>
    </message>
    <message>
        <source>A truck may have at most {most} compartments.</source>
        <translation>一辆车最多 {most} 个仓。</translation>
    </message>
    <message>
        <source>{truck} has compartment {number} twice.</source>
        <translation>{truck} 有两个 {number}号仓。</translation>
    </message>
    <message>
        <source>{truck} has no compartment {number}. Number them 1, 2, 3 without a gap.</source>
        <translation>{truck} 没有 {number}号仓。请按 1、2、3 连续编号。</translation>
    </message>
    <message>
        <source>{truck} has no compartments. Add at least one.</source>
        <translation>{truck} 没有仓，请至少添加一个。</translation>
    </message>
    <message>
        <source>“{name}” is not listed under {table}. Correct it, or add it there.</source>
        <translation>“{table}”中没有“{name}”。请更正，或在那里添加。</translation>
    </message>
    <message>
        <source>The text is too long. Shorten it.</source>
        <translation>文字太长，请缩短。</translation>
    </message>
    <message>
        <source>“{text}” may be hours or minutes. Type the number of minutes.</source>
        <translation>“{text}”可能是小时，也可能是分钟。请输入分钟数。</translation>
    </message>
    <message>
        <source>{number} is outside ±{most} degrees. Are longitude and latitude swapped?</source>
        <translation>{number} 超出 ±{most} 度。经度和纬度是否填反了？</translation>
    </message>
    <message>
        <source>{number} is not a whole number.</source>
        <translation>{number} 不是整数。</translation>
    </message>
    <message>
        <source>It must be more than 0, but is {number}.</source>
        <translation>必须大于 0，现为 {number}。</translation>
    </message>
    <message>
        <source>It must be at least {least}, but is {number}.</source>
        <translation>不得小于 {least}，现为 {number}。</translation>
    </message>
    <message>
        <source>It must be at most {most}, but is {number}.</source>
        <translation>不得大于 {most}，现为 {number}。</translation>
    </message>
    <message>
        <source>{first}, {rest}</source>
        <translation>{first}、{rest}</translation>
    </message>
    <message>
        <source>“{text}” is not one of: {choices}.</source>
        <translation>“{text}”不是可选的值：{choices}。</translation>
    </message>
    <message>
        <source>{place}: {text}</source>
        <translation>{place}：{text}</translation>
    </message>
    <message>
        <source>Schematic: laid out from the distances, not from coordinates.</source>
        <translation>示意图：按运距排布，不是实际位置。</translation>
    </message>
    <message>
        <source>Places not drawn for want of coordinates: {count}.</source>
        <translation>有 {count} 个地点缺少坐标，未画出。</translation>
    </message>
    <message>
        <source>A planning sheet, not a dangerous-goods waybill.</source>
        <translation>本单仅供调度使用，不是危险货物运单。</translation>
    </message>
    <message>
        <source>{first}  {second}</source>
        <translation>{first}  {second}</translation>
    </message>
    <message>
        <source>Quantity ({unit})</source>
        <translation>数量（{unit}）</translation>
    </message>
    <message>
        <source>Delivered</source>
        <translation>配送量</translation>
    </message>
    <message>
        <source>Unserved orders</source>
        <translation>未配送订单</translation>
    </message>
    <message>
        <source>Day overview</source>
        <translation>当日配送总览</translation>
    </message>
    <message>
        <source>km</source>
        <translation>公里</translation>
    </message>
    <message>
        <source>Stations in order</source>
        <translation>沿途加油站（按顺序）</translation>
    </message>
    <message>
        <source>Load from</source>
        <translation>开始发油</translation>
    </message>
    <message>
        <source>Weight</source>
        <translation>重量</translation>
    </message>
    <message>
        <source>For station</source>
        <translation>送往加油站</translation>
    </message>
    <message>
        <source>Seal number</source>
        <translation>铅封号</translation>
    </message>
    <message>
        <source>Total</source>
        <translation>合计</translation>
    </message>
    <message>
        <source>Loading sheet: {truck}, trip {trip}</source>
        <translation>发油单：{truck}，第 {trip} 趟</translation>
    </message>
    <message>
        <source>Loaded by</source>
        <translation>发油员</translation>
    </message>
    <message>
        <source>Driver</source>
        <translation>司机</translation>
    </message>
    <message>
        <source>Date and time</source>
        <translation>日期和时间</translation>
    </message>
    <message>
        <source>Empty</source>
        <translation>空仓</translation>
    </message>
    <message>
        <source>Shift</source>
        <translation>工时</translation>
    </message>
    <message>
        <source>Driver&apos;s sheet: {truck}</source>
        <translation>派车单：{truck}</translation>
    </message>
    <message>
        <source>Dispatcher</source>
        <translation>调度员</translation>
    </message>
    <message>
        <source>Trip {trip}</source>
        <translation>第 {trip} 趟</translation>
    </message>
    <message>
        <source>Comp.</source>
        <translation>仓号</translation>
    </message>
    <message>
        <source>Quantity received</source>
        <translation>实收数量</translation>
    </message>
    <message>
        <source>Signature</source>
        <translation>签收人</translation>
    </message>
    <message>
        <source>And {count} more.</source>
        <translation>另有 {count} 条。</translation>
    </message>
    <message>
        <source>This plan breaks rules. Check it before loading.</source>
        <translation>本方案违反规则，发油前请核对。</translation>
    </message>
    <message>
        <source>Receives from {opens}</source>
        <translation>{opens} 起收油</translation>
    </message>
    <message>
        <source>Receives {opens}–{closes}</source>
        <translation>收油时间 {opens}–{closes}</translation>
    </message>
    <message>
        <source>{product} (part {part} of {parts})</source>
        <translation>{product}（分批 {part}/{parts}）</translation>
    </message>
    <message>
        <source>Map data © OpenStreetMap contributors</source>
        <translation>地图数据 © OpenStreetMap 贡献者</translation>
    </message>
    <message>
        <source>The map could not be prepared, most likely for want of memory. Try a map file of a smaller region.</source>
        <translation>无法处理该地图，很可能是内存不足。请改用范围较小的地图文件。</translation>
    </message>
    <message>
        <source>The tanker&apos;s weight, size and top speed must be numbers above 0.</source>
        <translation>油罐车的总重、尺寸和最高车速必须是大于 0 的数字。</translation>
    </message>
    <message>
        <source>“{name}” is not a class of road. The classes are: {classes}.</source>
        <translation>“{name}”不是道路等级。可用的等级有：{classes}。</translation>
    </message>
    <message>
        <source>The speed for “{name}” must be a number, 0 or more.</source>
        <translation>“{name}”的车速必须是不小于 0 的数字。</translation>
    </message>
    <message>
        <source>The map file {name} is incomplete or damaged. Copy or download it again.</source>
        <translation>地图文件 {name} 不完整或已损坏。请重新复制或下载。</translation>
    </message>
    <message>
        <source>The map file {path} was not found.</source>
        <translation>找不到地图文件 {path}。</translation>
    </message>
    <message>
        <source>The map file {path} cannot be read: {why}.</source>
        <translation>无法读取地图文件 {path}：{why}。</translation>
    </message>
    <message>
        <source>{name} is not an OpenStreetMap file. Choose one whose name ends in .osm.pbf.</source>
        <translation>{name} 不是 OpenStreetMap 地图文件。请选择以 .osm.pbf 结尾的文件。</translation>
    </message>
    <message>
        <source>Reading the map file…</source>
        <translation>正在读取地图文件…</translation>
    </message>
    <message>
        <source>Preparing the roads…</source>
        <translation>正在整理路网…</translation>
    </message>
    <message>
        <source>{name} has no road for this tanker near the depots and stations. Check that it is the map of your region, and that longitude and latitude are not swapped.</source>
        <translation>{name} 中，油库和加油站附近没有这辆油罐车可走的道路。请确认这是本地区的地图，并且经度和纬度没有写反。</translation>
    </message>
    <message>
        <source>The disk is too full to read {name}. Make room on it.</source>
        <translation>磁盘空间不足，无法读取 {name}。请先腾出空间。</translation>
    </message>
    <message>
        <source>Road distances and driving times were found for {routed} of {places} depots and stations.</source>
        <translation>共 {places} 个油库和加油站，其中 {routed} 个已算出道路距离和行驶时间。</translation>
    </message>
    <message>
        <source>{place} has no coordinates. Only typed distances are used for it.</source>
        <translation>{place} 没有坐标，只使用手工填写的距离。</translation>
    </message>
    <message>
        <source>The depots are not all connected by roads that this tanker may use. Between their regions, straight lines times the road factor are used.</source>
        <translation>部分油库之间没有这辆油罐车可走的道路。这些区域之间按直线距离乘以道路系数计算。</translation>
    </message>
    <message>
        <source>The distances and times that you typed were kept.</source>
        <translation>手工填写的距离和时间已保留。</translation>
    </message>
    <message>
        <source>{place} is outside the map file. Straight lines times the road factor are used for it.</source>
        <translation>{place} 在地图文件范围之外，按直线距离乘以道路系数计算。</translation>
    </message>
    <message>
        <source>{place} has no road that this tanker can reach within {km} km. Check its coordinates. Straight lines times the road factor are used for it.</source>
        <translation>{place} 周围 {km} 公里内没有这辆油罐车能到达的道路，请检查坐标。现按直线距离乘以道路系数计算。</translation>
    </message>
    <message>
        <source>{place} cannot be reached from any depot on roads that this tanker may use. Straight lines times the road factor are used to get there.</source>
        <translation>从任何油库都没有这辆油罐车可走的道路通往 {place}。前往该处按直线距离乘以道路系数计算。</translation>
    </message>
    <message>
        <source>This tanker may not use, or cannot reach, the road at {place}. The last {km} km are counted as a straight line. Check that it can get there.</source>
        <translation>这辆油罐车不得驶入或无法到达 {place} 旁的道路。最后 {km} 公里按直线计算，请确认车辆能否到达。</translation>
    </message>
    <message>
        <source>{place} is {km} km from the nearest road. That part is counted as a straight line. Check its coordinates and the coordinate system.</source>
        <translation>{place} 距最近的道路 {km} 公里，这一段按直线计算。请检查它的坐标和坐标系。</translation>
    </message>
    <message>
        <source>Finding the routes…</source>
        <translation>正在计算路线…</translation>
    </message>
    <message>
        <source>The map could not be stored in {folder}, so its file will be needed again next time.</source>
        <translation>无法把地图保存到 {folder}，下次仍需要地图文件。</translation>
    </message>
    <message>
        <source>Road distances need the Longitude and Latitude of the depots and the stations.</source>
        <translation>计算道路距离需要油库和加油站的经度和纬度。</translation>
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
        <translation>在 {station} 卸 {number}号仓排在 {before}号仓之后，不符合卸油顺序。</translation>
    </message>
    <message>
        <source>The load is {excess} over the weight limit.</source>
        <translation>载重超限 {excess}。</translation>
    </message>
    <message>
        <source>The truck has no compartment {number}.</source>
        <translation>该车没有 {number}号仓。</translation>
    </message>
    <message>
        <source>Compartment {number} would mix {products}.</source>
        <translation>{number}号仓会混装 {products}。</translation>
    </message>
    <message>
        <source>Compartment {number} is reserved for {product}.</source>
        <translation>{number}号仓只能装 {product}。</translation>
    </message>
    <message>
        <source>Compartment {number} is overfilled by {excess}.</source>
        <translation>{number}号仓超装 {excess}。</translation>
    </message>
    <message>
        <source>Compartment {number} is shared by stations, but the truck has no meter.</source>
        <translation>{number}号仓分给了多个加油站，但该车不带流量计。</translation>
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
        <translation>共 {trips} 趟，最多只允许 {most} 趟。</translation>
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
        <source>This plan is proven to be the cheapest.</source>
        <translation>已证明本方案成本最低。</translation>
    </message>
    <message>
        <source>No plan can be more than {percent} % cheaper than this one.</source>
        <translation>任何方案最多只能比本方案便宜 {percent}%。</translation>
    </message>
    <message>
        <source>It costs {percent} % less than always driving to the nearest order.</source>
        <translation>比每次都就近配送节省 {percent}%。</translation>
    </message>
    <message>
        <source>The station closes at {closes}, and no truck can arrive before {arrival}.</source>
        <translation>该站 {closes} 停止收油，而车辆最早 {arrival} 才能到达。</translation>
    </message>
    <message>
        <source>{truck}, trip {trip}: {text}</source>
        <translation>{truck} 第 {trip} 趟：{text}</translation>
    </message>
    <message>
        <source>Mend the workbook, or say what is what with --mapping. “vrpus mapping” writes one to edit.</source>
        <translation>请修改工作簿，或用 --mapping 指明各表各列的含义。“vrpus mapping”可生成一份供修改的对应关系文件。</translation>
    </message>
    <message>
        <source>Stopped. Nothing was written.</source>
        <translation>已停止，未写入任何文件。</translation>
    </message>
    <message>
        <source>An unexpected error stopped VRPUS. The details are in {log}.</source>
        <translation>VRPUS 遇到意外错误而停止。详情见 {log}。</translation>
    </message>
    <message>
        <source>Reading</source>
        <translation>正在读取</translation>
    </message>
    <message>
        <source>{seconds} s, trucks {trucks}, cost {cost}, unserved {unserved}</source>
        <translation>{seconds} 秒，车辆 {trucks}，成本 {cost}，未配送 {unserved}</translation>
    </message>
    <message>
        <source>Preparing the search. This happens once, and takes up to a minute.</source>
        <translation>正在准备排车程序。只需一次，最多约一分钟。</translation>
    </message>
    <message>
        <source>The locks of the workbook&apos;s plan are kept.</source>
        <translation>已保留工作簿中方案的锁定。</translation>
    </message>
    <message>
        <source>Saving</source>
        <translation>正在保存</translation>
    </message>
    <message>
        <source>No lower bound is known.</source>
        <translation>没有已知的下界。</translation>
    </message>
    <message>
        <source>Saved as {name}.</source>
        <translation>已保存为 {name}。</translation>
    </message>
    <message>
        <source>Trucks: {trucks}. Distance: {km} km. Total cost: {cost}.</source>
        <translation>车辆：{trucks}。里程：{km} 公里。总成本：{cost}。</translation>
    </message>
    <message>
        <source>Unserved: {station}, {product}, {quantity}. {reason}</source>
        <translation>未配送：{station}，{product}，{quantity}。{reason}</translation>
    </message>
    <message>
        <source>Broken rule: {text}</source>
        <translation>违反规则：{text}</translation>
    </message>
    <message>
        <source>The plan keeps every rule.</source>
        <translation>方案符合全部规则。</translation>
    </message>
    <message>
        <source>{name} holds no plan: it has no Schedule sheet.</source>
        <translation>{name} 中没有配送方案：缺少“配送明细”工作表。</translation>
    </message>
    <message>
        <source>{name} exists already. Choose a new name.</source>
        <translation>{name} 已存在，请换一个文件名。</translation>
    </message>
    <message>
        <source>The paper&apos;s MIP broke off, most likely for want of memory. Use the exact method instead.</source>
        <translation>论文整数规划模型的求解意外中断，很可能是内存不足。请改用精确方法。</translation>
    </message>
    <message>
        <source>Stations: {stations}. Orders: {orders}. Depots: {depots}. Truck types: {trucks}.</source>
        <translation>加油站：{stations}。订单：{orders}。油库：{depots}。车型：{trucks}。</translation>
    </message>
    <message>
        <source>{product}: {total} {unit}</source>
        <translation>{product}：{total} {unit}</translation>
    </message>
    <message>
        <source>Opens and Closes are the same, so these are open for that moment only: {names}. For all day, leave both blank.</source>
        <translation>开始与截止时间相同，这些地点只在那一刻开放：{names}。如为全天，请两格都留空。</translation>
    </message>
    <message>
        <source>There are no orders.</source>
        <translation>没有订单。</translation>
    </message>
    <message>
        <source>{name} lies far from the others. Are its coordinates swapped?</source>
        <translation>{name} 远离其他地点。它的两个坐标是否填反了？</translation>
    </message>
    <message>
        <source>{name} lies {km} km from the others. Check its coordinates.</source>
        <translation>{name} 距其他地点 {km} 公里，请核对坐标。</translation>
    </message>
    <message>
        <source>X and Y were read as km, but look like degrees. If they are, head them Longitude and Latitude.</source>
        <translation>X、Y 已按公里读取，但看起来像经纬度。如果是，请把表头改为“经度”和“纬度”。</translation>
    </message>
    <message>
        <source>All places lie near a pole. Are longitude and latitude swapped?</source>
        <translation>所有地点都靠近南极或北极。经度和纬度是否填反了？</translation>
    </message>
    <message>
        <source>These have neither coordinates nor distances, and cannot be reached: {names}.</source>
        <translation>这些地点既无坐标也无距离，无法到达：{names}。</translation>
    </message>
    <message>
        <source>{count} of {pairs} pairs of places have no distance. For them the straight line times the road factor is used.</source>
        <translation>{pairs} 对地点中有 {count} 对没有距离，按直线距离乘以道路系数计算。</translation>
    </message>
    <message>
        <source>{count} of {pairs} pairs of places have neither a distance nor coordinates. No truck is sent directly between them.</source>
        <translation>{pairs} 对地点中有 {count} 对既无距离也无坐标，不会安排车辆在其间直达。</translation>
    </message>
    <message>
        <source>{count} distances are given one way only, and count for the way back too.</source>
        <translation>有 {count} 个距离只给了单程，返程按相同距离计算。</translation>
    </message>
    <message>
        <source>{count} distances between different places are 0 km. Leave unknown ones blank.</source>
        <translation>有 {count} 个不同地点之间的距离为 0 公里。未知的距离请留空。</translation>
    </message>
    <message>
        <source>{count} pairs of places have no driving time. For them it follows from the truck&apos;s speed.</source>
        <translation>有 {count} 对地点没有行驶时间，按车速计算。</translation>
    </message>
    <message>
        <source>“{text}” was read as {number}, and others like it.</source>
        <translation>“{text}”已读作 {number}，同类数字也如此。</translation>
    </message>
    <message>
        <source>“{heading}” names no unit, and was read as minutes.</source>
        <translation>“{heading}”未注明单位，已按分钟读取。</translation>
    </message>
    <message>
        <source>“{heading}” names no unit, and was read as hours.</source>
        <translation>“{heading}”未注明单位，已按小时读取。</translation>
    </message>
    <message>
        <source>Is “{heading}” in hours or in minutes? Say which, as (h) or (min).</source>
        <translation>“{heading}”的单位是小时还是分钟？请注明（h）或（min）。</translation>
    </message>
    <message>
        <source>Only the time of day was read from “{text}” and others like it.</source>
        <translation>“{text}”及同类单元格只读取了时刻，未读日期。</translation>
    </message>
    <message>
        <source>This figure is merged over several cells. Give each cell its own.</source>
        <translation>此数字跨几个合并的单元格。请在每个单元格中分别填写。</translation>
    </message>
    <message>
        <source>“{unit}” is not a unit that fits here. Say which unit the figures are in.</source>
        <translation>“{unit}”不是此处可用的单位。请指明这些数字的单位。</translation>
    </message>
    <message>
        <source>{why} Did you mean {names}?</source>
        <translation>{why}是否指 {names}？</translation>
    </message>
    <message>
        <source>{first} and {count} more</source>
        <translation>{first} 等（另有 {count} 个）</translation>
    </message>
    <message>
        <source>Sheet {other} holds orders too. Say which are today&apos;s.</source>
        <translation>工作表“{other}”也有订单。请指明哪些是今天的。</translation>
    </message>
    <message>
        <source>No column was recognised as {column}.</source>
        <translation>未找到“{column}”列。</translation>
    </message>
    <message>
        <source>Here are X and Y, but {other} is a longitude or latitude. Use one kind of coordinates throughout.</source>
        <translation>这里是 X、Y 坐标，而 {other} 是经纬度。请统一使用一种坐标。</translation>
    </message>
    <message>
        <source>no road</source>
        <translation>不通</translation>
    </message>
    <message>
        <source>No unit is named, so it was taken as {unit}.</source>
        <translation>未注明单位，已按 {unit} 读取。</translation>
    </message>
    <message>
        <source>These are neither stations nor depots: {names}.</source>
        <translation>这些既不是加油站也不是油库：{names}。</translation>
    </message>
    <message>
        <source>The station or depot is missing. Fill it in.</source>
        <translation>缺少加油站或油库，请填写。</translation>
    </message>
    <message>
        <source>“{name}” fits several stations.</source>
        <translation>“{name}”对应多个加油站。</translation>
    </message>
    <message>
        <source>There are more than {most} places, which is too many.</source>
        <translation>地点超过 {most} 个，太多了。</translation>
    </message>
    <message>
        <source>This leg is also given as {other}. Keep one.</source>
        <translation>此路段在别处填的是 {other}，请只保留一个。</translation>
    </message>
    <message>
        <source>This is neither a matrix with the codes of stations and depots in its first row and column, nor a list with the columns From, To and {column}.</source>
        <translation>此表既不是首行、首列为加油站和油库编码的矩阵，也不是含“起点”“终点”“{column}”三列的清单。</translation>
    </message>
    <message>
        <source>“{name}” heads two columns. Keep one.</source>
        <translation>有两列的表头都是“{name}”，请只保留一列。</translation>
    </message>
    <message>
        <source>This column has figures but no station or depot above them. It was not read.</source>
        <translation>此列有数字，但上方没有加油站或油库，未读取。</translation>
    </message>
    <message>
        <source>Several rows for one order were added up: {orders}.</source>
        <translation>同一订单的多行已相加：{orders}。</translation>
    </message>
    <message>
        <source>The code is unknown, so the station was found by its name: row {rows}.</source>
        <translation>编码未登记，已按名称找到加油站：第 {rows} 行。</translation>
    </message>
    <message>
        <source>The product is missing. Fill it in.</source>
        <translation>缺少油品，请填写。</translation>
    </message>
    <message>
        <source>The station is missing. Fill it in.</source>
        <translation>缺少加油站，请填写。</translation>
    </message>
    <message>
        <source>In “{name}”, the code and the name belong to different stations.</source>
        <translation>“{name}”中的编码和名称分属不同的加油站。</translation>
    </message>
    <message>
        <source>“{text}” is not a quantity.</source>
        <translation>“{text}”不是数量。</translation>
    </message>
    <message>
        <source>{heading} (continued)</source>
        <translation>{heading}（续）</translation>
    </message>
    <message>
        <source>“{text}” is neither yes nor no.</source>
        <translation>“{text}”不是“是”或“否”。</translation>
    </message>
    <message>
        <source>Left out as notes: row {rows}.</source>
        <translation>作为备注略过：第 {rows} 行。</translation>
    </message>
    <message>
        <source>{truck} has a trip without a departure, so one was chosen.</source>
        <translation>{truck} 有趟次未填出发时间，已自动选定。</translation>
    </message>
    <message>
        <source>{truck} is given several truck types. It was taken as {kind}.</source>
        <translation>{truck} 填了几种车型，已按 {kind} 处理。</translation>
    </message>
    <message>
        <source>The stops of {truck} are numbered in another order than the rows. The order of the rows counts.</source>
        <translation>{truck} 的站序编号与行的顺序不一致，以行的顺序为准。</translation>
    </message>
    <message>
        <source>No reason was given.</source>
        <translation>未填原因。</translation>
    </message>
    <message>
        <source>The plan was recomputed. It costs {cost}, not {stated}.</source>
        <translation>方案已重新计算，成本为 {cost}，而不是 {stated}。</translation>
    </message>
    <message>
        <source>The lower bound was dropped, since it was not proven for this input.</source>
        <translation>下界不是针对当前输入证明的，已去掉。</translation>
    </message>
    <message>
        <source>THIS PLAN BREAKS RULES</source>
        <translation>此方案违反规则</translation>
    </message>
    <message>
        <source>Rules</source>
        <translation>规则检查</translation>
    </message>
    <message>
        <source>Broken rule</source>
        <translation>违反规则</translation>
    </message>
    <message>
        <source>How good it is</source>
        <translation>方案质量</translation>
    </message>
    <message>
        <source>Cost of the greedy start</source>
        <translation>贪心初始方案的成本</translation>
    </message>
    <message>
        <source>Stops</source>
        <translation>站次</translation>
    </message>
    <message>
        <source>Orders split</source>
        <translation>拆分的订单</translation>
    </message>
    <message>
        <source>Orders unserved</source>
        <translation>未配送的订单</translation>
    </message>
    <message>
        <source>Delivered: {product}</source>
        <translation>已配送：{product}</translation>
    </message>
    <message>
        <source>Road distances</source>
        <translation>道路距离</translation>
    </message>
    <message>
        <source>part {part} of {parts}</source>
        <translation>第 {part} 份，共 {parts} 份</translation>
    </message>
    <message>
        <source>Figures without a unit were taken as litres.</source>
        <translation>未注明单位的数字已按升读取。</translation>
    </message>
    <message>
        <source>Other quantities are in {unit}, but this column names no unit. Say which it is in.</source>
        <translation>其他数量的单位是 {unit}，而此列未注明单位，请指明。</translation>
    </message>
    <message>
        <source>Quantities in {given} were converted to {unit}.</source>
        <translation>{given}已换算为{unit}。</translation>
    </message>
    <message>
        <source>To use this figure, the unit of orders and compartments must be known. Name it in their headings, as in Capacity (L), or under Settings as Unit.</source>
        <translation>要使用此数字，须知道订单和仓容的单位。请在表头注明，如“仓容（升）”，或在“设置”中填写“单位”。</translation>
    </message>
    <message>
        <source>Weights without a unit were taken as {unit}.</source>
        <translation>未注明单位的重量已按 {unit} 读取。</translation>
    </message>
    <message>
        <source>To use this weight, the unit of Density must be known. Name it, as in Density (kg/L).</source>
        <translation>要使用此重量，须知道密度的单位。请注明，如“密度（kg/L）”。</translation>
    </message>
    <message>
        <source>Sheets that were not read: {sheets}.</source>
        <translation>未读取的工作表：{sheets}。</translation>
    </message>
    <message>
        <source>Hidden or filtered rows were read too: {rows}.</source>
        <translation>隐藏或被筛选掉的第 {rows} 行也已读取。</translation>
    </message>
    <message>
        <source>There are more than {most} rows, which is too many.</source>
        <translation>超过 {most} 行，太多了。</translation>
    </message>
    <message>
        <source>This total is {stated}, but the rows above it add up to {sum}.</source>
        <translation>此处合计为 {stated}，但上方各行相加为 {sum}。</translation>
    </message>
    <message>
        <source>This row has more fields than the header. A number may be split at a comma.</source>
        <translation>此行的字段比表头多，可能有数字在逗号处被拆开。</translation>
    </message>
    <message>
        <source>Left out as totals: row {rows}.</source>
        <translation>作为合计行略过：第 {rows} 行。</translation>
    </message>
    <message>
        <source>Hidden columns were read too: {columns}.</source>
        <translation>隐藏的列也已读取：{columns}。</translation>
    </message>
    <message>
        <source>This sheet is hidden. It was read all the same.</source>
        <translation>此工作表是隐藏的，仍已读取。</translation>
    </message>
    <message>
        <source>Columns that were not read: {columns}.</source>
        <translation>未读取的列：{columns}。</translation>
    </message>
    <message>
        <source>“{text}” is not two coordinates. Write them as 121.47, 31.23.</source>
        <translation>“{text}”不是两个坐标。请写成 121.47, 31.23。</translation>
    </message>
    <message>
        <source>“{text}” is not one span of hours. Write it as 8:00-17:00.</source>
        <translation>“{text}”不是一个时间段。请写成 8:00-17:00。</translation>
    </message>
    <message>
        <source>This differs from {cell}, although both rows are about {name}. Make them agree.</source>
        <translation>此处与 {cell} 不同，而两行都是 {name}。请改为一致。</translation>
    </message>
    <message>
        <source>Each row was taken as one truck.</source>
        <translation>每一行已按一辆车处理。</translation>
    </message>
    <message>
        <source>Each truck was taken to have a single compartment of this capacity.</source>
        <translation>每辆车已按只有一个该容量的仓处理。</translation>
    </message>
    <message>
        <source>“{name}” is not a setting. It was not read.</source>
        <translation>“{name}”不是设置项，未读取。</translation>
    </message>
    <message>
        <source>“{name}” is set twice. Remove one.</source>
        <translation>“{name}”设置了两次，请删去一个。</translation>
    </message>
    <message>
        <source>Sheets, columns or notes were added to {name}, and saving over it would lose them. Save under a new name.</source>
        <translation>{name} 中另加了工作表、列或备注，覆盖保存会丢失它们。请换一个文件名保存。</translation>
    </message>
    <message>
        <source>{name} is not a name for a workbook. End it in .xlsx.</source>
        <translation>{name} 不是工作簿的文件名，请以 .xlsx 结尾。</translation>
    </message>
    <message>
        <source>{name} was not written by VRPUS, so it is not overwritten. Save under a new name.</source>
        <translation>{name} 不是 VRPUS 生成的文件，不会被覆盖。请换一个文件名保存。</translation>
    </message>
    <message>
        <source>Start here</source>
        <translation>使用方法</translation>
    </message>
    <message>
        <source>Sheet</source>
        <translation>工作表</translation>
    </message>
    <message>
        <source>Column</source>
        <translation>列</translation>
    </message>
    <message>
        <source>Required</source>
        <translation>必填</translation>
    </message>
    <message>
        <source>Meaning</source>
        <translation>含义</translation>
    </message>
    <message>
        <source>Each product listed under Products has a column of orders under Stations, headed by its name.</source>
        <translation>“油品”表中的每种油品，在“加油站”表中各有一列订货量，表头就是油品名称。</translation>
    </message>
    <message>
        <source>For positions in km on a plane, rename the columns Longitude and Latitude to X and Y.</source>
        <translation>如用平面坐标（公里），请把“经度”“纬度”两列改名为 X 和 Y。</translation>
    </message>
    <message>
        <source>Optional sheets Distances (km) and Times (min) lead from the code in the first column to the code in the first row.</source>
        <translation>可另加“距离”（公里）和“行驶时间”（分钟）工作表：首列是起点编码，首行是终点编码。</translation>
    </message>
    <message>
        <source>With its distances and times the workbook would be over {most} MB unpacked, and could not be opened again. Leave out stations, or the road distances.</source>
        <translation>加上距离和行驶时间后，工作簿解压后将超过 {most} MB，无法再打开。请减少加油站，或去掉道路距离。</translation>
    </message>
    <message>
        <source>No.</source>
        <translation>序号</translation>
    </message>
    <message>
        <source>{orders} orders are too many for the paper&apos;s MIP. Use the exact method instead.</source>
        <translation>{orders} 个订单超出了论文整数规划模型的求解规模。请改用精确方法。</translation>
    </message>
    <message>
        <source>In a workbook, “{name}” would be taken for a row of totals. Rename it.</source>
        <translation>“{name}”在工作簿中会被当作合计行，请改名。</translation>
    </message>
    <message>
        <source>A day can have at most {products} products, and a truck at most {compartments} compartments.</source>
        <translation>一天最多 {products} 种油品，一辆车最多 {compartments} 个仓。</translation>
    </message>
    <message>
        <source>{product} for {station} would take {count} full trucks. Check the quantity and its unit.</source>
        <translation>{station} 的 {product} 需要 {count} 整车才能运完。请检查数量和单位。</translation>
    </message>
    <message>
        <source>Remove at random (RR1)</source>
        <translation>随机移除（RR1）</translation>
    </message>
    <message>
        <source>Remove the longest legs (WDR)</source>
        <translation>移除最长路段（WDR）</translation>
    </message>
    <message>
        <source>Remove a segment (RRT)</source>
        <translation>移除一段路线（RRT）</translation>
    </message>
    <message>
        <source>Remove similar orders (SR1)</source>
        <translation>移除相似订单（SR1）</translation>
    </message>
    <message>
        <source>Remove the nearest orders (NDR)</source>
        <translation>移除相邻订单（NDR）</translation>
    </message>
    <message>
        <source>Remove orders of like quantity (DR)</source>
        <translation>移除数量相近的订单（DR）</translation>
    </message>
    <message>
        <source>Remove orders that once sat better (HR)</source>
        <translation>移除曾有更好位置的订单（HR）</translation>
    </message>
    <message>
        <source>Remove a truck&apos;s worst detours (FDR)</source>
        <translation>移除一辆车绕行最多的订单（FDR）</translation>
    </message>
    <message>
        <source>Remove whole stations (SRT)</source>
        <translation>移除整站订单（SRT）</translation>
    </message>
    <message>
        <source>Remove strings of orders</source>
        <translation>移除连续的订单</translation>
    </message>
    <message>
        <source>Remove strings of one product</source>
        <translation>移除同一油品的连续订单</translation>
    </message>
    <message>
        <source>Change a truck&apos;s type</source>
        <translation>更换车型</translation>
    </message>
    <message>
        <source>Move a trip to another truck</source>
        <translation>把趟次移到另一辆车</translation>
    </message>
    <message>
        <source>Empty a trip or a truck</source>
        <translation>清空一趟或一辆车</translation>
    </message>
    <message>
        <source>Begin a new trip</source>
        <translation>新开一趟</translation>
    </message>
    <message>
        <source>Insert greedily (GI)</source>
        <translation>贪婪插入（GI）</translation>
    </message>
    <message>
        <source>Insert by regret (RI)</source>
        <translation>后悔值插入（RI）</translation>
    </message>
    <message>
        <source>Insert greedily, with noise (GIN)</source>
        <translation>带扰动的贪婪插入（GIN）</translation>
    </message>
    <message>
        <source>Insert by regret, with noise (RIN)</source>
        <translation>带扰动的后悔值插入（RIN）</translation>
    </message>
    <message>
        <source>This method cannot keep locks. Remove them, or choose the usual search.</source>
        <translation>此方法不能保留锁定。请解除锁定，或选择标准搜索。</translation>
    </message>
    <message>
        <source>The method must be one of {methods}.</source>
        <translation>方法必须是 {methods} 之一。</translation>
    </message>
    <message>
        <source>Seconds and iterations must be numbers that are not negative.</source>
        <translation>秒数和迭代次数必须是不小于 0 的数字。</translation>
    </message>
    <message>
        <source>There must be at least one thread.</source>
        <translation>至少需要一个线程。</translation>
    </message>
    <message>
        <source>{sheet} as {role}</source>
        <translation>{sheet}（{role}）</translation>
    </message>
    <message>
        <source>Sheets read: {sheets}.</source>
        <translation>已读取的工作表：{sheets}。</translation>
    </message>
    <message>
        <source>Columns with numbers that match no product were not read: {columns}.</source>
        <translation>这些列有数字，但不对应任何油品，未读取：{columns}。</translation>
    </message>
    <message>
        <source>The name is not the listed one, so the station was found by its code: row {rows}.</source>
        <translation>名称与登记的不同，已按编码找到加油站：第 {rows} 行。</translation>
    </message>
    <message>
        <source>Swap or reverse stretches of trips</source>
        <translation>交换或反转趟次中的一段</translation>
    </message>
    <message>
        <source>{least} to {most}</source>
        <translation>{least} 至 {most}</translation>
    </message>
    <message>
        <source>{station} gets {quantity} of {product}, and the smallest drop is {smallest}.</source>
        <translation>{station} 只卸 {quantity} 的 {product}，而最小卸油量是 {smallest}。</translation>
    </message>
    <message>
        <source>The tank of {product} at {station} has room for {room} by then, not {quantity}.</source>
        <translation>届时 {station} 的 {product} 油罐只能容纳 {room}，装不下 {quantity}。</translation>
    </message>
    <message>
        <source>It is out of service.</source>
        <translation>已停用。</translation>
    </message>
    <message>
        <source>Every bay at {depot} is taken at {time}.</source>
        <translation>{time} 时 {depot} 的鹤位已全部占用。</translation>
    </message>
    <message>
        <source>{truck} is unloading at {station} at the same time.</source>
        <translation>{truck} 同时在 {station} 卸油。</translation>
    </message>
    <message>
        <source>{depot} has {stock} of {product}, and the plan loads {quantity}.</source>
        <translation>{depot} 的 {product} 库存为 {stock}，而方案要装 {quantity}。</translation>
    </message>
    <message>
        <source>There is no depot {name}.</source>
        <translation>没有油库 {name}。</translation>
    </message>
    <message>
        <source>{truck_type} may not load at {depot}.</source>
        <translation>{truck_type} 不能在 {depot} 发油。</translation>
    </message>
    <message>
        <source>{depot} has no {product}.</source>
        <translation>{depot} 没有 {product}。</translation>
    </message>
    <message>
        <source>{station} is not supplied from {depot}.</source>
        <translation>{station} 不由 {depot} 供油。</translation>
    </message>
    <message>
        <source>Loading would begin at {time}, and nothing new may begin before {now}.</source>
        <translation>发油将在 {time} 开始，但 {now} 之前不能开始新的发油。</translation>
    </message>
    <message>
        <source>Loading ends {minutes} min after {depot} closes.</source>
        <translation>装完油时 {depot} 已关门 {minutes} 分钟。</translation>
    </message>
    <message>
        <source>It leaves {minutes} min before the orders of {station} are ready.</source>
        <translation>发车时间比 {station} 的订单备妥时间早 {minutes} 分钟。</translation>
    </message>
    <message>
        <source>{station} is closed today.</source>
        <translation>{station} 今天不收油。</translation>
    </message>
    <message>
        <source>{station} admits trucks of up to {largest}, and {truck_type} holds {volume}.</source>
        <translation>{station} 只能进容量不超过 {largest} 的车，而 {truck_type} 的容量是 {volume}。</translation>
    </message>
    <message>
        <source>Unloading at {station} starts {minutes} min too late for the margin of {margin} min.</source>
        <translation>{station} 须在收油截止前 {margin} 分钟开始卸油，现在晚了 {minutes} 分钟。</translation>
    </message>
    <message>
        <source>It leaves {depot} {minutes} min before that opens.</source>
        <translation>离开 {depot} 的时间比开门早 {minutes} 分钟。</translation>
    </message>
    <message>
        <source>It starts {minutes} min before its earliest start.</source>
        <translation>比最早出车时间早 {minutes} 分钟。</translation>
    </message>
    <message>
        <source>It is back {minutes} min after its latest end.</source>
        <translation>比最晚收车时间晚 {minutes} 分钟。</translation>
    </message>
    <message>
        <source>As listed under Stations.</source>
        <translation>须是“加油站”表中列出的站。</translation>
    </message>
    <message>
        <source>As listed under Products.</source>
        <translation>须是“油品”表中列出的油品。</translation>
    </message>
    <message>
        <source>More columns: choose a heading here.</source>
        <translation>更多列：在此选择列标题。</translation>
    </message>
    <message>
        <source>More settings: choose one here.</source>
        <translation>更多设置：在此选择一项。</translation>
    </message>
    <message>
        <source>“{text}” is not surely one date. Type it as 2025-03-31.</source>
        <translation>无法确定“{text}”是哪一天。请按 2025-03-31 的格式输入。</translation>
    </message>
    <message>
        <source>The quantity ordered.</source>
        <translation>订货量。</translation>
    </message>
    <message>
        <source>Min</source>
        <translation>下限</translation>
    </message>
    <message>
        <source>The least that VRPUS may choose to deliver. Blank: the quantity.</source>
        <translation>VRPUS 可选的最小配送量。留空：等于订货量。</translation>
    </message>
    <message>
        <source>Max</source>
        <translation>上限</translation>
    </message>
    <message>
        <source>The most that VRPUS may choose to deliver. Blank: the quantity.</source>
        <translation>VRPUS 可选的最大配送量。留空：等于订货量。</translation>
    </message>
    <message>
        <source>The depots where this order may be loaded. Blank: as for the station.</source>
        <translation>这笔订单可在哪些油库发油。留空：与该站相同。</translation>
    </message>
    <message>
        <source>Order number</source>
        <translation>订单号</translation>
    </message>
    <message>
        <source>Printed with the order.</source>
        <translation>随订单打印。</translation>
    </message>
    <message>
        <source>Order note</source>
        <translation>订单备注</translation>
    </message>
    <message>
        <source>Supplied from</source>
        <translation>供油油库</translation>
    </message>
    <message>
        <source>The depots where its orders may be loaded, separated by commas. Blank: any.</source>
        <translation>该站的订单可在哪些油库发油，用逗号分隔。留空：不限。</translation>
    </message>
    <message>
        <source>Telephone</source>
        <translation>电话</translation>
    </message>
    <message>
        <source>Printed on the driver&apos;s sheet.</source>
        <translation>打印在派车单上。</translation>
    </message>
    <message>
        <source>The truck types that may enter, separated by commas. Blank: all. None: it is closed.</source>
        <translation>允许进站的车型，用逗号分隔。留空：全部。填“不收油”：该站今天不收油。</translation>
    </message>
    <message>
        <source>Opens 2</source>
        <translation>收油开始2</translation>
    </message>
    <message>
        <source>The start of a second span of receiving hours, such as 14:00. Blank: there is none.</source>
        <translation>第二个收油时段的开始时间，如 14:00。留空：没有第二时段。</translation>
    </message>
    <message>
        <source>Closes 2</source>
        <translation>收油截止2</translation>
    </message>
    <message>
        <source>The end of the second span. Blank: it does not end.</source>
        <translation>第二个收油时段的截止时间。留空：不截止。</translation>
    </message>
    <message>
        <source>Largest truck</source>
        <translation>最大进站车容</translation>
    </message>
    <message>
        <source>The largest truck that may enter, as the total of its compartments. Blank: any.</source>
        <translation>允许进站的最大车辆，按各仓容量之和计。留空：不限。</translation>
    </message>
    <message>
        <source>Ready</source>
        <translation>最早发车</translation>
    </message>
    <message>
        <source>No trip with this station&apos;s orders departs earlier. Blank: 0:00.</source>
        <translation>装有该站订单的车不早于此时发车。留空：0:00。</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>地址</translation>
    </message>
    <message>
        <source>Note</source>
        <translation>备注</translation>
    </message>
    <message>
        <source>Loading ends by then, and trucks that park here are back. Blank: never closes.</source>
        <translation>发油须在此前结束，在此收车的车辆须在此前返回。留空：不关门。</translation>
    </message>
    <message>
        <source>Bays</source>
        <translation>鹤位数</translation>
    </message>
    <message>
        <source>How many trucks can load at once. Blank: any number.</source>
        <translation>可同时发油的车辆数。留空：不限。</translation>
    </message>
    <message>
        <source>What order lists call the product, if not by its name.</source>
        <translation>订单表不用油品名称时所用的编码。</translation>
    </message>
    <message>
        <source>The day of delivery, such as 2025-03-31. Times count from its midnight.</source>
        <translation>配送日期，如 2025-03-31。所有时间从当天 0:00 起算。</translation>
    </message>
    <message>
        <source>Not before</source>
        <translation>不早于</translation>
    </message>
    <message>
        <source>Margin (min)</source>
        <translation>截止前余量（分钟）</translation>
    </message>
    <message>
        <source>Unloading starts at least this many minutes before a station closes. Blank: 0.</source>
        <translation>至少在收油截止前这么多分钟开始卸油。留空：0。</translation>
    </message>
    <message>
        <source>Cost per stop</source>
        <translation>每站成本</translation>
    </message>
    <message>
        <source>The cost of each stop at a station. Blank: 0.</source>
        <translation>每次进站的成本。留空：0。</translation>
    </message>
    <message>
        <source>One truck at a station</source>
        <translation>同站不同时卸油</translation>
    </message>
    <message>
        <source>Yes: no two trucks unload at a station at the same time. Blank: no.</source>
        <translation>是：同一加油站不会有两辆车同时卸油。留空：否。</translation>
    </message>
    <message>
        <source>Max driving (h)</source>
        <translation>连续驾驶上限（小时）</translation>
    </message>
    <message>
        <source>Break (min)</source>
        <translation>休息时间（分钟）</translation>
    </message>
    <message>
        <source>The minutes of that break.</source>
        <translation>每次休息的分钟数。</translation>
    </message>
    <message>
        <source>Stops count as breaks</source>
        <translation>装卸算作休息</translation>
    </message>
    <message>
        <source>Yes: loading and unloading count towards a break, as waiting does. Blank: no.</source>
        <translation>是：发油、卸油的时间与等待一样计入休息。留空：否。</translation>
    </message>
    <message>
        <source>Smallest drop</source>
        <translation>最小卸油量</translation>
    </message>
    <message>
        <source>The least that is delivered where VRPUS chooses the quantity. Blank: 0.</source>
        <translation>由 VRPUS 决定数量时，每次至少送这么多。留空：0。</translation>
    </message>
    <message>
        <source>Holiday sales factor</source>
        <translation>节假日销量系数</translation>
    </message>
    <message>
        <source>The tanks&apos; forecast is multiplied by this, such as 1.3 for 30 % more. Blank: 1.</source>
        <translation>销量预测乘以此系数，如 1.3 表示多 30%。留空：1。</translation>
    </message>
    <message>
        <source>Holiday from</source>
        <translation>节假日开始日期</translation>
    </message>
    <message>
        <source>The first day on which that factor holds. Blank: from now.</source>
        <translation>该系数从哪一天起生效。留空：即日起。</translation>
    </message>
    <message>
        <source>Holiday until</source>
        <translation>节假日结束日期</translation>
    </message>
    <message>
        <source>The last day on which that factor holds. Blank: it does not end.</source>
        <translation>该系数到哪一天为止。留空：一直有效。</translation>
    </message>
    <message>
        <source>Stock</source>
        <translation>库存</translation>
    </message>
    <message>
        <source>A depot with rows here loads only these products. One with none loads any.</source>
        <translation>在此列出的油库只装所列油品；未列出的油库可装任何油品。</translation>
    </message>
    <message>
        <source>How much can be loaded there today. Blank: unlimited.</source>
        <translation>今天在该油库可装的数量。留空：不限。</translation>
    </message>
    <message>
        <source>Reserve</source>
        <translation>安全库存</translation>
    </message>
    <message>
        <source>The level that the stock must not fall below. Blank: 10 % of Capacity.</source>
        <translation>库存不得低于此数。留空：安全罐容的 10%。</translation>
    </message>
    <message>
        <source>What the tank held when it was read. Blank: it was not read, and is not planned.</source>
        <translation>计量时的罐存。留空：未计量，不参与排车。</translation>
    </message>
    <message>
        <source>Read at</source>
        <translation>计量时间</translation>
    </message>
    <message>
        <source>When the stock was read. For 22:00 on the day before, type -2:00. Blank: 0:00.</source>
        <translation>计量库存的时间。前一天 22:00 请填 -2:00。留空：0:00。</translation>
    </message>
    <message>
        <source>Daily sales</source>
        <translation>日销量</translation>
    </message>
    <message>
        <source>The quantity sold in a day. Blank: forecast from the sales so far.</source>
        <translation>每天的销量。留空：按历史销量预测。</translation>
    </message>
    <message>
        <source>Deliver today</source>
        <translation>今日配送</translation>
    </message>
    <message>
        <source>Whether the tank gets fuel today. Blank: auto, which leaves it to VRPUS.</source>
        <translation>今天是否给这个罐送油。留空：自动，由 VRPUS 决定。</translation>
    </message>
    <message>
        <source>auto</source>
        <translation>自动</translation>
    </message>
    <message>
        <source>deliver</source>
        <translation>必送</translation>
    </message>
    <message>
        <source>skip</source>
        <translation>不送</translation>
    </message>
    <message>
        <source>The depot or yard where its day begins. Blank: the first depot.</source>
        <translation>出车的油库或停车场。留空：第一个油库。</translation>
    </message>
    <message>
        <source>The most hours from the start of its day to the end. Blank: no limit.</source>
        <translation>从出车到收车最多几小时。留空：不限。</translation>
    </message>
    <message>
        <source>Loads at</source>
        <translation>发油油库</translation>
    </message>
    <message>
        <source>The depots where it may be loaded, separated by commas. Blank: at Start.</source>
        <translation>可在哪些油库发油，用逗号分隔。留空：在出发油库。</translation>
    </message>
    <message>
        <source>Cost per hour</source>
        <translation>每小时成本</translation>
    </message>
    <message>
        <source>The cost of each hour of the shift, waiting included. Blank: 0.</source>
        <translation>班次每小时的成本，含等待时间。留空：0。</translation>
    </message>
    <message>
        <source>Earliest start</source>
        <translation>最早出车</translation>
    </message>
    <message>
        <source>Its day begins no earlier. Blank: when Start opens.</source>
        <translation>不早于此时出车。留空：出发油库开门时。</translation>
    </message>
    <message>
        <source>Latest end</source>
        <translation>最晚收车</translation>
    </message>
    <message>
        <source>Its day ends no later. For 6:00 on the next morning, type 30:00. Blank: when End closes.</source>
        <translation>不晚于此时收车。次日 6:00 请填 30:00。留空：收车地点关门时。</translation>
    </message>
    <message>
        <source>The truck&apos;s name in a plan, such as Semi 2.</source>
        <translation>车辆在方案中的名称，如“半挂车 2”。</translation>
    </message>
    <message>
        <source>Printed on the truck&apos;s sheets.</source>
        <translation>打印在该车的单据上。</translation>
    </message>
    <message>
        <source>none</source>
        <translation>无</translation>
    </message>
    <message>
        <source>{given} is given without {missing}. Fill in both or neither.</source>
        <translation>填了“{given}”却没有填“{missing}”。请两项都填或都不填。</translation>
    </message>
    <message>
        <source>This is before Earliest start. For 6:00 on the next morning, type 30:00.</source>
        <translation>此时间早于最早出车。次日 6:00 请填 30:00。</translation>
    </message>
    <message>
        <source>The reserve is more than the tank&apos;s capacity.</source>
        <translation>安全库存大于罐容。</translation>
    </message>
    <message>
        <source>The holiday ends before it begins.</source>
        <translation>节假日结束日期早于首日。</translation>
    </message>
    <message>
        <source>Min, {least}, is above Max, {most}.</source>
        <translation>下限 {least} 大于上限 {most}。</translation>
    </message>
    <message>
        <source>Min, {least}, is above the quantity, {quantity}.</source>
        <translation>下限 {least} 大于订货量 {quantity}。</translation>
    </message>
    <message>
        <source>Max, {most}, is below the quantity, {quantity}.</source>
        <translation>上限 {most} 小于订货量 {quantity}。</translation>
    </message>
    <message>
        <source>Supply</source>
        <translation>油库库存</translation>
    </message>
    <message>
        <source>Tanks</source>
        <translation>油罐</translation>
    </message>
    <message>
        <source>Drivers</source>
        <translation>司机</translation>
    </message>
    <message>
        <source>The quantity of {product} ordered, or a range to choose from, such as 6000-9000. Blank: none.</source>
        <translation>{product} 的订货量，也可填范围，如 6000-9000。留空：不订。</translation>
    </message>
    <message>
        <source>{product}: {detail}</source>
        <translation>{product}：{detail}</translation>
    </message>
    <message>
        <source>{place} has {product} twice. Add the two up in one row.</source>
        <translation>{place} 的 {product} 出现了两次。请合并成一行。</translation>
    </message>
    <message>
        <source>L</source>
        <translation>升</translation>
    </message>
    <message>
        <source>m³</source>
        <translation>立方米</translation>
    </message>
    <message>
        <source>t</source>
        <translation>吨</translation>
    </message>
    <message>
        <source>kg</source>
        <translation>公斤</translation>
    </message>
    <message>
        <source>{quantity} {unit}</source>
        <translation>{quantity} {unit}</translation>
    </message>
    <message>
        <source>Cost of trucks used</source>
        <translation>出车成本</translation>
    </message>
    <message>
        <source>Cost of distance</source>
        <translation>里程成本</translation>
    </message>
    <message>
        <source>Cost of hours</source>
        <translation>工时成本</translation>
    </message>
    <message>
        <source>Cost of stops</source>
        <translation>进站成本</translation>
    </message>
    <message>
        <source>Tanks filled without an order</source>
        <translation>按罐存补货的油罐数</translation>
    </message>
    <message>
        <source>Brought back</source>
        <translation>带回油品</translation>
    </message>
    <message>
        <source>Pinned</source>
        <translation>指定发车</translation>
    </message>
    <message>
        <source>Stock before</source>
        <translation>卸前库存</translation>
    </message>
    <message>
        <source>Stock after</source>
        <translation>卸后库存</translation>
    </message>
    <message>
        <source>Breaks</source>
        <translation>休息</translation>
    </message>
    <message>
        <source>quantities that VRPUS chooses</source>
        <translation>由 VRPUS 决定的配送量</translation>
    </message>
    <message>
        <source>tanks</source>
        <translation>油罐库存</translation>
    </message>
    <message>
        <source>a choice of depots, or their stock</source>
        <translation>选择发油油库或油库库存</translation>
    </message>
    <message>
        <source>trucks that wait for each other</source>
        <translation>车辆排队</translation>
    </message>
    <message>
        <source>a cost per hour or stop</source>
        <translation>按小时或按站计的费用</translation>
    </message>
    <message>
        <source>drivers&apos; breaks</source>
        <translation>司机休息</translation>
    </message>
    <message>
        <source>limits on the time of day</source>
        <translation>时间限制</translation>
    </message>
    <message>
        <source>The exact methods do not cover {rule}.</source>
        <translation>精确算法不支持{rule}。</translation>
    </message>
    <message>
        <source>the setting {name}</source>
        <translation>设置项 {name}</translation>
    </message>
    <message>
        <source>compartments that may hold several products</source>
        <translation>仓可装多种油品</translation>
    </message>
    <message>
        <source>Western European (Windows-1252)</source>
        <translation>西欧（Windows-1252）</translation>
    </message>
    <message>
        <source>Chinese (GB18030)</source>
        <translation>简体中文（GB18030）</translation>
    </message>
    <message>
        <source>Traditional Chinese (Big5)</source>
        <translation>繁体中文（Big5）</translation>
    </message>
    <message>
        <source>The text was read as {code_page}, which gives “{example}”. If that is garbled, save the file from Excel as CSV UTF-8.</source>
        <translation>文本按{code_page}编码读取，例如读出“{example}”。如果是乱码，请在 Excel 中另存为 CSV UTF-8。</translation>
    </message>
    <message>
        <source>{name} is neither a workbook nor text in Unicode, a Chinese code page or Windows-1252. Save it from Excel as .xlsx or as CSV UTF-8.</source>
        <translation>{name} 既不是工作簿，也不是 Unicode、中文或 Windows-1252 编码的文本。请在 Excel 中另存为 .xlsx 或 CSV UTF-8。</translation>
    </message>
    <message>
        <source>{name} is a web page or XML without a table. Open it in Excel and save it as .xlsx.</source>
        <translation>{name} 是不含表格的网页或 XML。请用 Excel 打开后另存为 .xlsx。</translation>
    </message>
    <message>
        <source>new time: {count}</source>
        <translation>时间变动：{count}</translation>
    </message>
    <message>
        <source>{truck} broke down at {time}.</source>
        <translation>{truck} 于 {time} 发生故障。</translation>
    </message>
    <message>
        <source>A departure must be a time of day.</source>
        <translation>发车时间必须是一天中的某个时刻。</translation>
    </message>
    <message>
        <source>Only a tank&apos;s drop, or an order with Min and Max, can be changed here.</source>
        <translation>这里只能修改按油罐安排的卸油量，或设有最少、最多数量的订单。</translation>
    </message>
    <message>
        <source>The quantity must be more than 0.</source>
        <translation>数量必须大于 0。</translation>
    </message>
    <message>
        <source>{truck} has no trip {trip}.</source>
        <translation>{truck} 没有第 {trip} 趟。</translation>
    </message>
    <message>
        <source>The last sales are those of {date}.</source>
        <translation>销量只到 {date}。</translation>
    </message>
    <message>
        <source>Forecasts are multiplied by {factor} for a holiday. To end that, give Date and Holiday until.</source>
        <translation>销量预测已乘以节假日系数 {factor}。如需到期恢复，请填写“日期”和“节假日结束日期”。</translation>
    </message>
    <message>
        <source>A stock of {stock} is impossible in a tank of {capacity}.</source>
        <translation>罐容为 {capacity}，库存不可能是 {stock}。</translation>
    </message>
    <message>
        <source>Its reserve is not below its capacity.</source>
        <translation>安全库存不小于罐容。</translation>
    </message>
    <message>
        <source>It reads 0. Is it empty, or was it not read?</source>
        <translation>库存为 0。是空罐，还是没有计量？</translation>
    </message>
    <message>
        <source>A stock of {stock} in a tank of {capacity} may be in another unit.</source>
        <translation>罐容 {capacity}，库存只有 {stock}，单位可能不对。</translation>
    </message>
    <message>
        <source>It would sell {sales} a day from a tank of {capacity}. Check the unit of the sales.</source>
        <translation>罐容 {capacity}，日销量却有 {sales}。请核对销量的单位。</translation>
    </message>
    <message>
        <source>It reads {stock}, exactly as last time. The reading may be an old one.</source>
        <translation>库存 {stock} 与上次完全相同，可能是旧读数。</translation>
    </message>
    <message>
        <source>It reads {stock}, but about {expected} was expected from the last reading and the deliveries.</source>
        <translation>库存为 {stock}，按上次读数和进油推算应约为 {expected}。</translation>
    </message>
    <message>
        <source>The reading is from {days} days before this day.</source>
        <translation>这是配送日前 {days} 天的读数。</translation>
    </message>
    <message>
        <source>The reading is dated after the day that is planned.</source>
        <translation>计量时间晚于配送日。</translation>
    </message>
    <message>
        <source>It was read on the day before. If it got fuel after that, fill in Delivered since.</source>
        <translation>这是前一天的读数。如果之后进过油，请填写“计量后已进油”。</translation>
    </message>
    <message>
        <source>Nothing is known of its sales. Type its Daily sales, or import sales.</source>
        <translation>没有销量数据。请填写“日销量”或导入销量。</translation>
    </message>
    <message>
        <source>It has no sales yet, so they are guessed from other tanks. Type its Daily sales.</source>
        <translation>还没有销量记录，暂按其他油罐估计。请填写“日销量”。</translation>
    </message>
    <message>
        <source>in {days} days</source>
        <translation> {days} 天后</translation>
    </message>
    <message>
        <source>tomorrow at {time}</source>
        <translation>明天 {time} </translation>
    </message>
    <message>
        <source>today at {time}</source>
        <translation>今天 {time} </translation>
    </message>
    <message>
        <source>At or below its reserve already.</source>
        <translation>已降到安全库存。</translation>
    </message>
    <message>
        <source>No sales are expected.</source>
        <translation>预计没有销量。</translation>
    </message>
    <message>
        <source>May reach its reserve {when}.</source>
        <translation>可能在{when}降到安全库存。</translation>
    </message>
    <message>
        <source>May run dry before the fuel comes at {time}.</source>
        <translation>{time} 到油之前可能断油。</translation>
    </message>
    <message>
        <source>{need} The fuel comes only at {time}.</source>
        <translation>{need}{time} 才能到油。</translation>
    </message>
    <message>
        <source>Your typed order.</source>
        <translation>按您填写的订单。</translation>
    </message>
    <message>
        <source>You asked for a delivery today.</source>
        <translation>您指定今天必送。</translation>
    </message>
    <message>
        <source>You left it out, but the plan still brings it fuel.</source>
        <translation>您已指定不送，但方案中仍有配送。</translation>
    </message>
    <message>
        <source>Could wait, but the truck stops there anyway for {product}.</source>
        <translation>可以缓送，但本来就要到该站卸 {product}。</translation>
    </message>
    <message>
        <source>{need} It gets no fuel: {reason}</source>
        <translation>{need}未能安排：{reason}</translation>
    </message>
    <message>
        <source>You left it out. {need}</source>
        <translation>您指定今天不送。{need}</translation>
    </message>
    <message>
        <source>{need} No fuel is planned.</source>
        <translation>{need}尚未安排配送。</translation>
    </message>
    <message>
        <source>Can wait. {need}</source>
        <translation>可以缓送。{need}</translation>
    </message>
    <message>
        <source>Sales</source>
        <translation>销量</translation>
    </message>
    <message>
        <source>Sold</source>
        <translation>销售量</translation>
    </message>
    <message>
        <source>The quantity sold on that day. Blank: not known.</source>
        <translation>当天售出的数量。留空：未知。</translation>
    </message>
    <message>
        <source>Closing stock</source>
        <translation>期末库存</translation>
    </message>
    <message>
        <source>The stock at the end of that day. 0 marks a day on which the tank ran dry.</source>
        <translation>当天结束时的库存。0 表示当天断过油。</translation>
    </message>
    <message>
        <source>The day of the sales.</source>
        <translation>销售的日期。</translation>
    </message>
    <message>
        <source>Delivered since</source>
        <translation>计量后已进油</translation>
    </message>
    <message>
        <source>For a reading from an earlier day: what the tank got between then and this day. Blank: 0.</source>
        <translation>读数早于配送日时，填写计量之后、配送日之前的进油量。留空：0。</translation>
    </message>
    <message>
        <source>Version {code}</source>
        <translation>版本 {code}</translation>
    </message>
    <message>
        <source>Place</source>
        <translation>地点</translation>
    </message>
    <message>
        <source>Begin</source>
        <translation>开始</translation>
    </message>
    <message>
        <source>[{number}] {text}</source>
        <translation>[{number}] {text}</translation>
    </message>
    <message>
        <source>End at {place}</source>
        <translation>收车：{place}</translation>
    </message>
    <message>
        <source>Leave {place} empty</source>
        <translation>从 {place} 空车出发</translation>
    </message>
    <message>
        <source>Load at {depot}</source>
        <translation>发油：{depot}</translation>
    </message>
    <message>
        <source>Seal numbers:</source>
        <translation>铅封号：</translation>
    </message>
    <message>
        <source>Break</source>
        <translation>休息</translation>
    </message>
    <message>
        <source>Tel. {number}</source>
        <translation>电话 {number}</translation>
    </message>
    <message>
        <source>Order {number}</source>
        <translation>订单号 {number}</translation>
    </message>
    <message>
        <source>{first} · {second}</source>
        <translation>{first} · {second}</translation>
    </message>
    <message>
        <source>{weight} (quantity × density)</source>
        <translation>{weight}（数量 × 密度）</translation>
    </message>
    <message>
        <source>Receives {first} and {second}</source>
        <translation>收油时间 {first}、{second}</translation>
    </message>
    <message>
        <source>from {opens}</source>
        <translation>{opens} 起</translation>
    </message>
    <message>
        <source>on the road from {origin} to {target}</source>
        <translation>从 {origin} 到 {target} 途中</translation>
    </message>
    <message>
        <source>at {place}</source>
        <translation>在 {place}</translation>
    </message>
    <message>
        <source>Bring back {quantity} of {product} in compartment {number}. It was loaded for {station}.</source>
        <translation>{number}号仓的 {product} {quantity} 带回油库，原定送往 {station}。</translation>
    </message>
    <message>
        <source>Loadings</source>
        <translation>发油次数</translation>
    </message>
    <message>
        <source>Last departure</source>
        <translation>末班发车</translation>
    </message>
    <message>
        <source>Bay</source>
        <translation>鹤位</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>已完成</translation>
    </message>
    <message>
        <source>Loading list: {depot}</source>
        <translation>发油顺序表：{depot}</translation>
    </message>
    <message>
        <source>Comp. {number}</source>
        <translation>{number}号仓</translation>
    </message>
    <message>
        <source>Sheet code</source>
        <translation>单据码</translation>
    </message>
    <message>
        <source>Unserved orders: {count} · {total}</source>
        <translation>未配送订单：{count} 个，共 {total}</translation>
    </message>
    <message>
        <source>Remarks</source>
        <translation>提示</translation>
    </message>
    <message>
        <source>Delivery date: {date}</source>
        <translation>配送日期：{date}</translation>
    </message>
    <message>
        <source>The trucks that bring the station&apos;s orders in the plan.</source>
        <translation>方案中给该站送油的车辆。</translation>
    </message>
    <message>
        <source>For a rarer column or setting, choose its heading in the first free cell of its sheet. Click + at the left to see them all, and the optional sheets.</source>
        <translation>需要不常用的列或设置时，在该表第一个空白的标题格中选择。点击左侧的 + 可查看全部列和可选工作表。</translation>
    </message>
    <message>
        <source>More columns</source>
        <translation>更多列</translation>
    </message>
    <message>
        <source>Type over the example rows, or below them. An example that is left as it is does not count.</source>
        <translation>可直接改写示例行，也可在下面续填。原样未动的示例行不算数据。</translation>
    </message>
    <message>
        <source>Check the figures under Settings. A blank cell takes its default.</source>
        <translation>请核对“设置”表中的数值。留空的单元格取默认值。</translation>
    </message>
    <message>
        <source>Example station {number}</source>
        <translation>示例加油站 {number}</translation>
    </message>
    <message>
        <source>Example depot</source>
        <translation>示例油库</translation>
    </message>
    <message>
        <source>Example tanker</source>
        <translation>示例油罐车</translation>
    </message>
    <message>
        <source>{quantity} of {product} that was loaded for {station} goes back to {depot}.</source>
        <translation>为 {station} 装的 {quantity} {product} 需带回 {depot}。</translation>
    </message>
    <message>
        <source>{remark} Check that the truck is back in time for its next trip.</source>
        <translation>{remark}请确认该车能在下一趟之前赶回。</translation>
    </message>
    <message>
        <source>{depot} is short of {quantity} of {product} until the fuel that goes back has arrived.</source>
        <translation>带回的油入库之前，{depot} 的 {product} 缺 {quantity}。</translation>
    </message>
    <message>
        <source>{quantity} cost {cost}: the whole trip is driven for so little.</source>
        <translation>{quantity} 的运费是 {cost}：为这么少的油专门跑了一趟。</translation>
    </message>
    <message>
        <source>The loaded truck waits {minutes} min at {station}.</source>
        <translation>重车要在 {station} 等 {minutes} 分钟。</translation>
    </message>
    <message>
        <source>{station} closes at {closes}, and unloading goes on until {until}.</source>
        <translation>{station} 收油截止于 {closes}，而卸油要到 {until} 才结束。</translation>
    </message>
    <message>
        <source>Kind of coordinates</source>
        <translation>坐标类型</translation>
    </message>
    <message>
        <source>Driving times</source>
        <translation>行驶时间</translation>
    </message>
    <message>
        <source>changed</source>
        <translation>已修改</translation>
    </message>
    <message>
        <source>listed</source>
        <translation>有</translation>
    </message>
    <message>
        <source>removed</source>
        <translation>已删除</translation>
    </message>
    <message>
        <source>added</source>
        <translation>新增</translation>
    </message>
    <message>
        <source>open</source>
        <translation>收油</translation>
    </message>
    <message>
        <source>closed</source>
        <translation>不收油</translation>
    </message>
    <message>
        <source>Delivered ({unit})</source>
        <translation>配送量（{unit}）</translation>
    </message>
    <message>
        <source>Cost</source>
        <translation>成本</translation>
    </message>
    <message>
        <source>Cost per 1,000 {unit}</source>
        <translation>每千{unit}成本</translation>
    </message>
    <message>
        <source>Fill (%)</source>
        <translation>装载率（%）</translation>
    </message>
    <message>
        <source>Truck hours</source>
        <translation>用车小时</translation>
    </message>
    <message>
        <source>Unserved ({unit})</source>
        <translation>未配送（{unit}）</translation>
    </message>
    <message>
        <source>Trips made</source>
        <translation>趟数</translation>
    </message>
    <message>
        <source>Stops made</source>
        <translation>到站次数</translation>
    </message>
    <message>
        <source>By day</source>
        <translation>按日</translation>
    </message>
    <message>
        <source>By truck</source>
        <translation>按车辆</translation>
    </message>
    <message>
        <source>By station</source>
        <translation>按加油站</translation>
    </message>
    <message>
        <source>{one} is counted in {unit} and {other} in {other_unit}, so they cannot be added up. Report on them apart.</source>
        <translation>{one} 的单位是{unit}，{other} 的单位是{other_unit}，不能相加。请分开出报表。</translation>
    </message>
    <message>
        <source>First day</source>
        <translation>起始日期</translation>
    </message>
    <message>
        <source>Last day</source>
        <translation>截止日期</translation>
    </message>
    <message>
        <source>Days planned</source>
        <translation>排车天数</translation>
    </message>
    <message>
        <source>{name} is no VRPUS backup, or it is damaged. Nothing was changed.</source>
        <translation>{name} 不是 VRPUS 的备份，或已损坏。未做任何更改。</translation>
    </message>
    <message>
        <source>Another VRPUS window is using the depots. Wait a moment, then try again.</source>
        <translation>另一个 VRPUS 窗口正在使用油库资料。请稍候再试。</translation>
    </message>
    <message>
        <source>{path} cannot be used: {reason}. Check that the disk has room and the folder can be written to.</source>
        <translation>无法使用 {path}：{reason}。请检查磁盘是否有空间、文件夹是否可写。</translation>
    </message>
    <message>
        <source>The depot already has a day for {date}, saved at {time}, perhaps from another window.</source>
        <translation>历史中已有 {date} 的记录，保存于 {time}，可能来自另一个窗口。</translation>
    </message>
    <message>
        <source>No compartment may hold {product}.</source>
        <translation>没有可装 {product} 的仓。</translation>
    </message>
    <message>
        <source>Compartments sheet, column Product</source>
        <translation>分仓表的“油品”列</translation>
    </message>
    <message>
        <source>No truck that is allowed here may carry {product}.</source>
        <translation>允许进站的车都不能装 {product}。</translation>
    </message>
    <message>
        <source>No truck that could bring it is available.</source>
        <translation>能送这一单的车今天都不可用。</translation>
    </message>
    <message>
        <source>It must come from {depots}, where no truck that could bring it loads.</source>
        <translation>这一单须由 {depots} 供油，但能送它的车都不在那里发油。</translation>
    </message>
    <message>
        <source>{depot} has no bay.</source>
        <translation>{depot} 没有鹤位。</translation>
    </message>
    <message>
        <source>{reason} No trip by way of other stations was found.</source>
        <translation>{reason}也没有找到途经其他站的走法。</translation>
    </message>
    <message>
        <source>Distances sheet, row {origin}, column {target}</source>
        <translation>距离表的 {origin} 行 {target} 列</translation>
    </message>
    <message>
        <source>the coordinates of {place}</source>
        <translation>填写 {place} 的坐标</translation>
    </message>
    <message>
        <source>{depot} closes at {closes}, and no loading can end before {time}.</source>
        <translation>{depot} {closes} 关门，而最早 {time} 才能装完。</translation>
    </message>
    <message>
        <source>The trip takes {minutes} min, and the shift is {shift} min.</source>
        <translation>这一趟需要 {minutes} 分钟，而班次只有 {shift} 分钟。</translation>
    </message>
    <message>
        <source>Tanks sheet, {station} and {product}, Stock</source>
        <translation>油罐表中 {station}、{product} 的“库存”</translation>
    </message>
    <message>
        <source>Unloading must start by {last}, {margin} min before closing, and no truck can arrive before {arrival}.</source>
        <translation>须在 {last}（收油截止前 {margin} 分钟）之前开始卸油，而车最早 {arrival} 才能到。</translation>
    </message>
    <message>
        <source>Products sheet, {row}, {column}</source>
        <translation>油品表中 {row} 的“{column}”</translation>
    </message>
    <message>
        <source>The drive takes {drive} min, and the transit limit of {product} is {limit} min.</source>
        <translation>路上需要 {drive} 分钟，而 {product} 的在途时限是 {limit} 分钟。</translation>
    </message>
    <message>
        <source>The station opens at {opens}, {depot} closes at {closes}, and the transit limit of {product} is {limit} min.</source>
        <translation>该站 {opens} 开始收油，{depot} {closes} 关门，而 {product} 的在途时限是 {limit} 分钟。</translation>
    </message>
    <message>
        <source>the truck&apos;s day ends at {time}</source>
        <translation>该车最晚 {time} 收车</translation>
    </message>
    <message>
        <source>{depot} closes at {time}</source>
        <translation>{depot} {time} 关门</translation>
    </message>
    <message>
        <source>The station opens at {opens} and {limit}; no truck can be back before {back}.</source>
        <translation>该站 {opens} 开始收油，{limit}；车最早 {back} 才能回来。</translation>
    </message>
    <message>
        <source>No truck can be back before {back}, and {limit}.</source>
        <translation>车最早 {back} 才能回来，而{limit}。</translation>
    </message>
    <message>
        <source>{first}; or {second}</source>
        <translation>{first}；或{second}</translation>
    </message>
    <message>
        <source>{reason} To change that: {cells}.</source>
        <translation>{reason}可修改：{cells}。</translation>
    </message>
    <message>
        <source>Stations sheet, column {column}</source>
        <translation>加油站表的“{column}”列</translation>
    </message>
    <message>
        <source>Stations sheet, {row}, {column}</source>
        <translation>加油站表中 {row} 的“{column}”</translation>
    </message>
    <message>
        <source>Trucks sheet, {row}, {column}</source>
        <translation>车辆表中 {row} 的“{column}”</translation>
    </message>
    <message>
        <source>Settings sheet, {setting}</source>
        <translation>设置表的“{setting}”</translation>
    </message>
    <message>
        <source>Depots sheet, {row}, Opens</source>
        <translation>油库表中 {row} 的“开始时间”</translation>
    </message>
    <message>
        <source>Depots sheet, {row}, Closes</source>
        <translation>油库表中 {row} 的“结束时间”</translation>
    </message>
    <message>
        <source>Depots sheet, {row}, Bays</source>
        <translation>油库表中 {row} 的“鹤位数”</translation>
    </message>
    <message>
        <source>Supply sheet, {depot} and {product}, Stock</source>
        <translation>油库库存表中 {depot}、{product} 的“库存”</translation>
    </message>
    <message>
        <source>Other trucks are unloading at the station whenever one more could.</source>
        <translation>能去卸油的时段，该站都有别的车在卸。</translation>
    </message>
    <message>
        <source>Every bay at {depot} is taken whenever it could be loaded in time. Bays: {bays}; loadings: {count}.</source>
        <translation>来得及发油的时段，{depot} 的鹤位都已占满（{bays} 个鹤位，共装 {count} 趟）。</translation>
    </message>
    <message>
        <source>Every truck that could bring it is out of service.</source>
        <translation>能送这一单的车都已停用。</translation>
    </message>
    <message>
        <source>{reason} {truck_type} has time for another trip, but may make only {trips}.</source>
        <translation>{reason}{truck_type} 还有时间再跑一趟，但最多只能跑 {trips} 趟。</translation>
    </message>
    <message>
        <source>Every truck that could bring it is busy while the station receives.</source>
        <translation>该站收油的时段，能送这一单的车都没有空。</translation>
    </message>
    <message>
        <source>The trucks allowed here carry {room}; their stations ordered {wanted}.</source>
        <translation>允许进该站的车共能运 {room}，而只能靠这些车的站共订了 {wanted}。</translation>
    </message>
    <message>
        <source>No room: the trucks carry {room} on all their trips, and {wanted} is ordered.</source>
        <translation>运力不足：各车跑满趟数共能运 {room}，而订单共 {wanted}。</translation>
    </message>
    <message>
        <source>By their compartments and weight, the trucks carry at most {room} of {product}, and {wanted} is ordered.</source>
        <translation>受仓和载重限制，各车最多能运 {room} 的 {product}，而订单共 {wanted}。</translation>
    </message>
    <message>
        <source>The orders weigh {weight}, and the trucks may carry {allowed}.</source>
        <translation>订单总重 {weight}，而各车的载重合计只有 {allowed}。</translation>
    </message>
    <message>
        <source>The orders need {needed} compartments, and the trucks have {count}.</source>
        <translation>订单需要 {needed} 个仓，而车上只有 {count} 个。</translation>
    </message>
    <message>
        <source>A truck is free for it, but the search did not place it. Improve the plan, or move it by hand.</source>
        <translation>有车可送这一单，但排车时没有排上。请点“继续优化”，或手动安排。</translation>
    </message>
    <message>
        <source>{title}:</source>
        <translation>{title}：</translation>
    </message>
    <message>
        <source>  row {row}: {station}, {product}, {quantity}  {details}</source>
        <translation>  第 {row} 行：{station}，{product}，{quantity}  {details}</translation>
    </message>
    <message>
        <source>  {answer}:  {entry}</source>
        <translation>  {answer}：  {entry}</translation>
    </message>
    <message>
        <source>Plans a fuel depot&apos;s daily deliveries by multi-compartment tankers.</source>
        <translation>为油库的多仓油罐车安排每日配送。</translation>
    </message>
    <message>
        <source>Exit status: 0 done; 1 orders unserved or a rule broken; 2 wrong input or call, or a question.</source>
        <translation>退出码：0 完成；1 有订单未配送或违反规则；2 输入或命令有误，或有问题待回答。</translation>
    </message>
    <message>
        <source>show the version</source>
        <translation>显示版本</translation>
    </message>
    <message>
        <source>commands</source>
        <translation>命令</translation>
    </message>
    <message>
        <source>the workbook, or a folder with a file for each sheet</source>
        <translation>工作簿，或每张表一个文件的文件夹</translation>
    </message>
    <message>
        <source>the file to write</source>
        <translation>要写入的文件</translation>
    </message>
    <message>
        <source>says which sheet and column is what, and answers questions</source>
        <translation>说明各表各列的含义，并回答导入时的问题</translation>
    </message>
    <message>
        <source>plan the day and save the plan</source>
        <translation>排车并保存方案</translation>
    </message>
    <message>
        <source>recompute a saved plan and list the rules it breaks</source>
        <translation>重算已保存的方案，列出违反的规则</translation>
    </message>
    <message>
        <source>write a workbook to fill in</source>
        <translation>生成待填写的工作簿</translation>
    </message>
    <message>
        <source>write the guessed mapping, to edit</source>
        <translation>写出识别到的列对应关系，供修改</translation>
    </message>
    <message>
        <source>add distances and times from a map</source>
        <translation>根据地图补充距离和时间</translation>
    </message>
    <message>
        <source>the language of headers and messages (en)</source>
        <translation>表头和提示的语言（默认 en）</translation>
    </message>
    <message>
        <source>further sheets, or today&apos;s orders, tank readings or sales</source>
        <translation>其余的表，或今日订单、油罐库存、销量</translation>
    </message>
    <message>
        <source>today&apos;s orders, in place of the workbook&apos;s</source>
        <translation>今日订单，替换工作簿中的订单</translation>
    </message>
    <message>
        <source>add today&apos;s orders to the workbook&apos;s</source>
        <translation>把今日订单追加到工作簿的订单中</translation>
    </message>
    <message>
        <source>search for this long</source>
        <translation>搜索的秒数</translation>
    </message>
    <message>
        <source>the random seed (0)</source>
        <translation>随机种子（默认 0）</translation>
    </message>
    <message>
        <source>how many cores to use (all)</source>
        <translation>使用的处理器核数（默认全部）</translation>
    </message>
    <message>
        <source>how to search (alns)</source>
        <translation>搜索方法（默认 alns）</translation>
    </message>
    <message>
        <source>also prove how good the plan is</source>
        <translation>同时证明方案离最优有多远</translation>
    </message>
    <message>
        <source>an OpenStreetMap file</source>
        <translation>OpenStreetMap 地图文件</translation>
    </message>
    <message>
        <source>the tanker&apos;s weight</source>
        <translation>油罐车总重</translation>
    </message>
    <message>
        <source>its height</source>
        <translation>车高</translation>
    </message>
    <message>
        <source>its width</source>
        <translation>车宽</translation>
    </message>
    <message>
        <source>its length</source>
        <translation>车长</translation>
    </message>
    <message>
        <source>its top speed</source>
        <translation>最高车速</translation>
    </message>
    <message>
        <source>“{text}” is not CLASS=KMH, such as primary=55.</source>
        <translation>“{text}”不是“道路等级=车速”的形式，例如 primary=55。</translation>
    </message>
    <message>
        <source>the speed on a class of road, such as primary=55</source>
        <translation>某一等级道路上的车速，例如 primary=55</translation>
    </message>
    <message>
        <source>what the workbook&apos;s coordinates are</source>
        <translation>工作簿中坐标所用的坐标系</translation>
    </message>
    <message>
        <source>“{text}” is not a whole number from {least} to {most}.</source>
        <translation>“{text}”不是 {least} 到 {most} 之间的整数。</translation>
    </message>
    <message>
        <source>“{text}” is not a number from {least} to {most}.</source>
        <translation>“{text}”不是 {least} 到 {most} 之间的数字。</translation>
    </message>
    <message>
        <source>These are required: {names}</source>
        <translation>缺少：{names}</translation>
    </message>
    <message>
        <source>These are not known: {names}</source>
        <translation>无法识别：{names}</translation>
    </message>
    <message>
        <source>{name} needs a value.</source>
        <translation>{name} 后面需要一个值。</translation>
    </message>
    <message>
        <source>{name} is not allowed with {other}.</source>
        <translation>{name} 不能与 {other} 同时使用。</translation>
    </message>
    <message>
        <source>{name} cannot be {text}. Choose from {choices}.</source>
        <translation>{name} 不能是 {text}。可选：{choices}。</translation>
    </message>
    <message>
        <source>{name}: {text}</source>
        <translation>{name}：{text}</translation>
    </message>
    <message>
        <source>usage:</source>
        <translation>用法：</translation>
    </message>
    <message>
        <source>arguments</source>
        <translation>参数</translation>
    </message>
    <message>
        <source>options</source>
        <translation>选项</translation>
    </message>
    <message>
        <source>show this help</source>
        <translation>显示此帮助</translation>
    </message>
    <message>
        <source>Only {sheet}</source>
        <translation>只读 {sheet}</translation>
    </message>
    <message>
        <source>Add them all up</source>
        <translation>全部相加</translation>
    </message>
    <message>
        <source>“{heading}” ({examples})</source>
        <translation>“{heading}”（{examples}）</translation>
    </message>
    <message>
        <source>Which column is {column}?</source>
        <translation>哪一列是“{column}”？</translation>
    </message>
    <message>
        <source>None of these</source>
        <translation>都不是</translation>
    </message>
    <message>
        <source>This looks like a report of what is in the tanks, not like orders. What does it hold?</source>
        <translation>这张表像是库存报表，不像订单。它的内容是什么？</translation>
    </message>
    <message>
        <source>Tank readings</source>
        <translation>油罐库存</translation>
    </message>
    <message>
        <source>Orders to deliver</source>
        <translation>要配送的订单</translation>
    </message>
    <message>
        <source>Do not read it</source>
        <translation>不读这张表</translation>
    </message>
    <message>
        <source>Total capacity</source>
        <translation>总容量</translation>
    </message>
    <message>
        <source>Number of compartments</source>
        <translation>仓数</translation>
    </message>
    <message>
        <source>“{key}” is not one of: {keys}.</source>
        <translation>“{key}”不是以下之一：{keys}。</translation>
    </message>
    <message>
        <source>These open only after 24:00, which is on the next day: {names}.</source>
        <translation>以下地点在 24:00 之后（即次日）才开始作业：{names}。</translation>
    </message>
    <message>
        <source>These times mean about {pace} km/h, but the trucks drive {speed} km/h. Are they in another unit?</source>
        <translation>按这些时间算，车速约为 {pace} 公里/小时，而车辆的车速是 {speed} 公里/小时。时间是否用了别的单位？</translation>
    </message>
    <message>
        <source>Read as km, X and Y put the places about {km} km apart. Are they in metres?</source>
        <translation>若 X、Y 以公里计，各地点相距约 {km} 公里。它们的单位是米吗？</translation>
    </message>
    <message>
        <source>These distances are about {ratio} times the straight line between the coordinates. Are they in another unit?</source>
        <translation>这些距离约为坐标间直线距离的 {ratio} 倍。是否用了别的单位？</translation>
    </message>
    <message>
        <source>The usual distance here is {km} km. Are they in metres?</source>
        <translation>这里的距离一般为 {km} 公里。它们的单位是米吗？</translation>
    </message>
    <message>
        <source>no receiving hours (any time of day)</source>
        <translation>不限收油时间</translation>
    </message>
    <message>
        <source>no time for unloading</source>
        <translation>卸油不计时间</translation>
    </message>
    <message>
        <source>one trip for each truck</source>
        <translation>每辆车只跑一趟</translation>
    </message>
    <message>
        <source>no density (loads are not weighed)</source>
        <translation>没有密度（不计载重）</translation>
    </message>
    <message>
        <source>Not given, so assumed: {assumptions}.</source>
        <translation>文件未给出，按以下假定：{assumptions}。</translation>
    </message>
    <message>
        <source>No density is given for {products}, so against Max weight it was assumed to weigh {density}. Fuel is lighter: give Density under Products, or trucks will leave part empty.</source>
        <translation>{products} 没有密度，核对最大载重时假定为 {density}。油品比这轻：请在“油品”中填写密度，否则车辆会装不满。</translation>
    </message>
    <message>
        <source>Leave them out</source>
        <translation>不读这些行</translation>
    </message>
    <message>
        <source>Only {value}</source>
        <translation>只读 {value}</translation>
    </message>
    <message>
        <source>Hours: 8.5 is 8:30</source>
        <translation>小时：8.5 即 8:30</translation>
    </message>
    <message>
        <source>Minutes: 510 is 8:30</source>
        <translation>分钟：510 即 8:30</translation>
    </message>
    <message>
        <source>Hours and minutes: 830 or 8.30 is 8:30</source>
        <translation>时和分：830 或 8.30 即 8:30</translation>
    </message>
    <message>
        <source>The times here are bare numbers. What do they count?</source>
        <translation>这里的时间只是数字。它们表示什么？</translation>
    </message>
    <message>
        <source>Left out by what “{heading}” says: row {rows}.</source>
        <translation>按“{heading}”列筛掉了：第 {rows} 行。</translation>
    </message>
    <message>
        <source>The orders are for several dates: {dates}.</source>
        <translation>订单有多个日期：{dates}。</translation>
    </message>
    <message>
        <source>The date is missing. Fill it in.</source>
        <translation>缺少日期，请填写。</translation>
    </message>
    <message>
        <source>Only the rows of {date} were read. Others left out: {count}.</source>
        <translation>只读取了 {date} 的行，其余 {count} 行未读。</translation>
    </message>
    <message>
        <source>These orders are dated {date}, but the day being planned is {planned}.</source>
        <translation>这些订单的日期是 {date}，而正在排车的日期是 {planned}。</translation>
    </message>
    <message>
        <source>Those of the day being planned, {date}</source>
        <translation>排车当天的（{date}）</translation>
    </message>
    <message>
        <source>Those of {date} (rows: {count})</source>
        <translation>{date} 的（{count} 行）</translation>
    </message>
    <message>
        <source>All of them: “{heading}” is not the day of delivery</source>
        <translation>全部：“{heading}”不是配送日期</translation>
    </message>
    <message>
        <source>The orders are for several dates: {dates}. Which are to be planned?</source>
        <translation>订单有多个日期：{dates}。要安排哪些？</translation>
    </message>
    <message>
        <source>No order is dated {date}. Which are to be planned?</source>
        <translation>没有日期为 {date} 的订单。要安排哪些？</translation>
    </message>
    <message>
        <source>“{heading}” says “{value}” in row {rows}. Are such rows to be left out?</source>
        <translation>第 {rows} 行的“{heading}”是“{value}”。这样的行是否不参加排车？</translation>
    </message>
    <message>
        <source>Plan with them</source>
        <translation>照常排车</translation>
    </message>
    <message>
        <source>The depot is missing. Fill it in.</source>
        <translation>缺少油库，请填写。</translation>
    </message>
    <message>
        <source>A row for “{name}” was left out.</source>
        <translation>“{name}”的一行未读。</translation>
    </message>
    <message>
        <source>No column gives the speed, so {speed} km/h was assumed.</source>
        <translation>没有车速列，假定为 {speed} 公里/小时。</translation>
    </message>
    <message>
        <source>Is each row one truck, or a type of which there are as many as needed?</source>
        <translation>每一行是一辆车，还是一种数量不限的车型？</translation>
    </message>
    <message>
        <source>One truck</source>
        <translation>一辆车</translation>
    </message>
    <message>
        <source>A type</source>
        <translation>一种车型</translation>
    </message>
    <message>
        <source>The compartments add up to {sum}, not to this. They were read as they stand.</source>
        <translation>各仓合计为 {sum}，与此不符。已按各仓的数字读取。</translation>
    </message>
    <message>
        <source>The trucks of row {rows} have several compartments, but no sizes. How large are they?</source>
        <translation>第 {rows} 行的车有多个仓，但没有各仓容量。各仓多大？</translation>
    </message>
    <message>
        <source>All alike</source>
        <translation>各仓一样大</translation>
    </message>
    <message>
        <source>Take each truck as one compartment</source>
        <translation>每辆车按一个仓计</translation>
    </message>
    <message>
        <source>No quantity is given, so there is no order: row {rows}.</source>
        <translation>没有数量，不算订单：第 {rows} 行。</translation>
    </message>
    <message>
        <source>No product is named, so all orders are of one, called {name}.</source>
        <translation>没有写明油品，所有订单按同一种油品计，名为 {name}。</translation>
    </message>
    <message>
        <source>All are {product}</source>
        <translation>全部是 {product}</translation>
    </message>
    <message>
        <source>{name} has two orders of {product} from different depots. They were made one.</source>
        <translation>{name} 有两笔 {product} 订单来自不同油库，已合为一笔。</translation>
    </message>
    <message>
        <source>These are not listed under {table}, and were not read: {names}.</source>
        <translation>以下不在“{table}”中，未读取：{names}。</translation>
    </message>
    <message>
        <source>“{heading}” was read as longitude first, then latitude: the first place lies at longitude {longitude}. If latitude comes first, as Google Maps copies it, head the column “Latitude, longitude”.</source>
        <translation>“{heading}”按先经度、后纬度读取：第一个地点的经度为 {longitude}。如果纬度在前（如从谷歌地图复制），请把列名改为“纬度经度”。</translation>
    </message>
    <message>
        <source>Every time here lies after 24:00, as when it carries the date 1900-01-01. Only the time of day was read.</source>
        <translation>这里的时间都在 24:00 之后，像是带有 1900-01-01 这个日期。只读取了时刻。</translation>
    </message>
    <message>
        <source>The mapping names “{name}” as the depot, but no row has that code.</source>
        <translation>映射文件把“{name}”指定为油库，但没有哪一行是这个编码。</translation>
    </message>
    <message>
        <source>Row {row}: {name}</source>
        <translation>第 {row} 行：{name}</translation>
    </message>
    <message>
        <source>All of these: {names}</source>
        <translation>以下都是：{names}</translation>
    </message>
    <message>
        <source>No sheet lists the depots. Which row here is the depot?</source>
        <translation>没有油库表。这里哪一行是油库？</translation>
    </message>
    <message>
        <source>The trucks name no depot, so they start at {first} and may load at any of {depots}.</source>
        <translation>车辆未写明油库，假定从 {first} 出车，可在 {depots} 中任一油库发油。</translation>
    </message>
    <message>
        <source>These hours do not overlap with the others given for {name}. Make them agree.</source>
        <translation>这个时段与 {name} 的其他收油时段没有重合，请改为一致。</translation>
    </message>
    <message>
        <source>The orders of {name} differ in {column}, so {value} was taken for all of them.</source>
        <translation>{name} 各订单的“{column}”不同，已统一按 {value}。</translation>
    </message>
    <message>
        <source>The first rows of {sheet}, read as {role}</source>
        <translation>{sheet} 的前几行（按“{role}”读取）</translation>
    </message>
    <message>
        <source>X is the longitude, and Y the latitude</source>
        <translation>X 是经度，Y 是纬度</translation>
    </message>
    <message>
        <source>the fuel</source>
        <translation>油品</translation>
    </message>
    <message>
        <source>A load of {weight} is far less than one full compartment, which weighs {full}. Which unit is this weight in?</source>
        <translation>载重 {weight} 远小于一个满仓的重量 {full}。这个重量的单位是什么？</translation>
    </message>
    <message>
        <source>There are more than {most} files, which is too many.</source>
        <translation>文件超过 {most} 个，太多了。</translation>
    </message>
    <message>
        <source>The folder {name} holds no workbook and no CSV file.</source>
        <translation>文件夹 {name} 中没有工作簿或 CSV 文件。</translation>
    </message>
    <message>
        <source>If the other sheets are files of their own, give them all, or their folder.</source>
        <translation>如果其余的表在别的文件里，请一并给出这些文件或它们所在的文件夹。</translation>
    </message>
    <message>
        <source>The orders in {name} were replaced. To add to them, use --add.</source>
        <translation>{name} 中的订单已被替换。如要追加，请使用 --add。</translation>
    </message>
    <message>
        <source>“{heading}” is not read</source>
        <translation>不读“{heading}”列</translation>
    </message>
    <message>
        <source>“{heading}” is {column}{unit}</source>
        <translation>“{heading}”列是{column}{unit}</translation>
    </message>
    <message>
        <source>Only rows in which “{heading}” says “{value}”</source>
        <translation>只读“{heading}”为“{value}”的行</translation>
    </message>
    <message>
        <source>No rows in which “{heading}” says “{value}”</source>
        <translation>不读“{heading}”为“{value}”的行</translation>
    </message>
    <message>
        <source>Also rows in which “{heading}” says “{value}”</source>
        <translation>“{heading}”为“{value}”的行照常读取</translation>
    </message>
    <message>
        <source>“{text}” means {name}</source>
        <translation>“{text}”就是 {name}</translation>
    </message>
    <message>
        <source>Rows for “{text}” are left out</source>
        <translation>不读“{text}”的行</translation>
    </message>
    <message>
        <source>{column} is {value}</source>
        <translation>{column}为 {value}</translation>
    </message>
    <message>
        <source>{product} weighs {density} kg/L</source>
        <translation>{product} 的密度为 {density} kg/L</translation>
    </message>
    <message>
        <source>Only the rows of the day being planned</source>
        <translation>只读排车当天的行</translation>
    </message>
    <message>
        <source>The depot is: {names}</source>
        <translation>油库是：{names}</translation>
    </message>
    <message>
        <source>The figures are in {unit}</source>
        <translation>数字的单位是 {unit}</translation>
    </message>
    <message>
        <source>What does this sheet hold?</source>
        <translation>这张表的内容是什么？</translation>
    </message>
    <message>
        <source>Remark: {text}</source>
        <translation>提示：{text}</translation>
    </message>
    <message>
        <source>These are still the template&apos;s examples: row {rows}.</source>
        <translation>这些仍是模板中的示例：第 {rows} 行。</translation>
    </message>
    <message>
        <source>Left out as the template&apos;s examples: row {rows}.</source>
        <translation>模板中的示例未读取：第 {rows} 行。</translation>
    </message>
    <message>
        <source>This looks like a report of what was sold or delivered, not like orders. What does it hold?</source>
        <translation>这张表像是销量或已配送的报表，不像订单。它的内容是什么？</translation>
    </message>
    <message>
        <source>{name} looks like one truck, but Available is blank, which means unlimited.</source>
        <translation>{name} 像是一辆车，但“可用数量”为空，表示数量不限。</translation>
    </message>
    <message>
        <source>add up saved plans by day, truck and station</source>
        <translation>按日、车辆和加油站汇总已保存的方案</translation>
    </message>
    <message>
        <source>saved plans, or folders of them</source>
        <translation>已保存的方案，或存放方案的文件夹</translation>
    </message>
    <message>
        <source>{old} is left out: {new} is for the same day and was saved later.</source>
        <translation>未计入 {old}：{new} 是同一天的方案，且保存得更晚。</translation>
    </message>
    <message>
        <source>There is no saved plan to report on.</source>
        <translation>没有可以汇总的方案。</translation>
    </message>
    <message>
        <source>{name} has no date, so it is listed under its name.</source>
        <translation>{name} 没有日期，按文件名列出。</translation>
    </message>
    <message>
        <source>{name} breaks rules. It is counted as it stands.</source>
        <translation>{name} 违反了规则，仍按原样计入。</translation>
    </message>
    <message>
        <source>Tank</source>
        <translation>油罐号</translation>
    </message>
    <message>
        <source>Ullage</source>
        <translation>空容</translation>
    </message>
    <message>
        <source>Tanks: {tanks}, of which {read} are read. Days of sales: {days}.</source>
        <translation>油罐 {tanks} 个，其中 {read} 个有读数。销量记录 {days} 天。</translation>
    </message>
    <message>
        <source>Going by the title, all its rows are of station {station}.</source>
        <translation>根据标题，各行都属于加油站 {station}。</translation>
    </message>
    <message>
        <source>{station} {product}: {text}</source>
        <translation>{station} {product}：{text}</translation>
    </message>
    <message>
        <source>Likewise: {tanks}.</source>
        <translation>同样情况：{tanks}。</translation>
    </message>
    <message>
        <source>Not in the report, so the earlier reading stays: {tanks}.</source>
        <translation>报表中没有这些油罐，仍用原来的读数：{tanks}。</translation>
    </message>
    <message>
        <source>Going by the readings, the day that is planned is {date}.</source>
        <translation>根据计量时间，配送日期定为 {date}。</translation>
    </message>
    <message>
        <source>This reading is of {date}, after the day that is planned, {planned}. Change the day&apos;s Date.</source>
        <translation>这是 {date} 的读数，晚于配送日期 {planned}。请修改配送日期。</translation>
    </message>
    <message>
        <source>The safe fill level was taken as {percent} % of the tank&apos;s size: {tanks}.</source>
        <translation>安全罐容按罐容的 {percent}% 计：{tanks}。</translation>
    </message>
    <message>
        <source>One of the product&apos;s tanks has no reading, so the total is not known: {tanks}.</source>
        <translation>同一油品有一个罐没有读数，无法得出总库存：{tanks}。</translation>
    </message>
    <message>
        <source>The tanks in this report do not add up to the listed Capacity. One may be missing, or the unit may be another: {tanks}.</source>
        <translation>报表中的罐容合计与已登记的安全罐容不符，可能漏了一个罐或单位不同：{tanks}。</translation>
    </message>
    <message>
        <source>These are no quantities, so their days count as unknown: {cells}.</source>
        <translation>这些单元格不是数量，当天销量按未知处理：{cells}。</translation>
    </message>
    <message>
        <source>The sales were taken as those of {date}.</source>
        <translation>销量按 {date} 当天计。</translation>
    </message>
    <message>
        <source>Left out as too far from the other dates: row {rows}.</source>
        <translation>日期与其他行相差太远，未读取：第 {rows} 行。</translation>
    </message>
    <message>
        <source>Rows for the same station, product and day were added up: row {rows}.</source>
        <translation>同一加油站、油品和日期的行已相加：第 {rows} 行。</translation>
    </message>
    <message>
        <source>The typed order of {quantity} will hardly fit: by tonight there is room for about {room}.</source>
        <translation>订单 {quantity} 可能卸不下：到今晚空容也只有约 {room}。</translation>
    </message>
    <message>
        <source>It got {quantity} after this reading. Fill in Delivered since.</source>
        <translation>计量之后又进了 {quantity}。请填写“计量后已进油”。</translation>
    </message>
    <message>
        <source>There is no lower bound for a day with {rule}.</source>
        <translation>含{rule}的排车无法给出成本下界。</translation>
    </message>
    <message>
        <source>Remark</source>
        <translation>提示</translation>
    </message>
    <message>
        <source>The search has not placed it yet.</source>
        <translation>排车尚未安排此订单。</translation>
    </message>
    <message>
        <source>Load a trip at another depot</source>
        <translation>改在其他油库发油</translation>
    </message>
    <message>
        <source>Serve a chain of stations</source>
        <translation>整体配送一串相连的加油站</translation>
    </message>
    <message>
        <source>Even with this fuel it may reach its reserve {when}.</source>
        <translation>即使送了这些油，仍可能在{when}降到安全库存。</translation>
    </message>
    <message>
        <source>Not in time: {station}, {product}. {why}</source>
        <translation>来不及：{station}，{product}。{why}</translation>
    </message>
    <message>
        <source>Does {column} hold orders? Of which product?</source>
        <translation>{column}是订单吗？是哪种油品？</translation>
    </message>
    <message>
        <source>Some distances are far shorter than the straight line between the coordinates: {pairs}.</source>
        <translation>有些距离比坐标之间的直线短得多：{pairs}。</translation>
    </message>
    <message>
        <source>These are weights. Say which unit they are in.</source>
        <translation>这些是重量。请说明其单位。</translation>
    </message>
    <message>
        <source>“{heading}” is filled in for row {rows}. Are such rows to be left out?</source>
        <translation>第 {rows} 行填写了“{heading}”。这样的行是否不参加排车？</translation>
    </message>
    <message>
        <source>This row repeats row {row}, order number and all. Delete it, unless both are meant.</source>
        <translation>此行与第 {row} 行完全相同，订单号也一样。若不是两笔都要，请删除此行。</translation>
    </message>
    <message>
        <source>These compartments name no unit, and do not suit orders of about {size}. Say which unit they are in.</source>
        <translation>这些仓没有写明单位，与约 {size} 的订单不相称。请说明其单位。</translation>
    </message>
    <message>
        <source>search for so many steps on each thread, repeatably</source>
        <translation>每个线程搜索的步数，结果可重现</translation>
    </message>
    <message>
        <source>Sold on {date}</source>
        <translation>{date} 的销量</translation>
    </message>
    <message>
        <source>No column numbers the compartments, so each truck&apos;s were taken in the order of the rows.</source>
        <translation>没有仓号列，各车的仓按行的先后编号。</translation>
    </message>
    <message>
        <source>The station admits trucks of up to {largest}, and the smallest that could come holds {volume}.</source>
        <translation>该站最大只能进车容 {largest} 的车，而可派的车最小也有 {volume}。</translation>
    </message>
    <message>
        <source>Its tank may have no room for {quantity} by the time that a truck must unload there.</source>
        <translation>到最晚卸油时间，油罐仍可能装不下 {quantity}。</translation>
    </message>
    <message>
        <source>type a smaller order</source>
        <translation>手工填一个较小的订单</translation>
    </message>
    <message>
        <source>No truck has time for another trip by {time}: {truck} would be back at {back}.</source>
        <translation>没有车能在 {time} 前再跑一趟：{truck} 要到 {back} 才能返回。</translation>
    </message>
    <message>
        <source>With one more trip, {truck} would work {minutes} min, and the shift is {shift} min.</source>
        <translation>再跑一趟，{truck} 就要工作 {minutes} 分钟，而班次只有 {shift} 分钟。</translation>
    </message>
    <message>
        <source>The trucks make all the trips that they may, and none has room for more than {spare}.</source>
        <translation>各车的趟次都已排满，每趟最多只剩 {spare} 的空位。</translation>
    </message>
    <message>
        <source>The trucks make all the trips that they may, and those with room lack a compartment or the time.</source>
        <translation>各车的趟次都已排满，还有空位的趟次缺少仓或时间。</translation>
    </message>
    <message>
        <source>{quantity} of {product} may not fit at {station}: expect room for about {room}.</source>
        <translation>{station} 的 {product} 油罐可能装不下 {quantity}：预计空容约 {room}。</translation>
    </message>
    <message>
        <source>as many trucks of a type as are needed</source>
        <translation>每种车型的数量不限</translation>
    </message>
    <message>
        <source>{name} is one truck. Write 1 if it is available, and 0 if not.</source>
        <translation>{name} 是一辆车。可用请填 1，不可用请填 0。</translation>
    </message>
    <message>
        <source>No distance from {first} to {second} is given, so the way past {via} was taken: {km} km.</source>
        <translation>没有给出 {first} 到 {second} 的距离，因此按途经 {via} 的路程计算：{km} 公里。</translation>
    </message>
    <message>
        <source>Is this what the depots have in stock?</source>
        <translation>这张表是各油库的库存吗？</translation>
    </message>
    <message>
        <source>This looks like a list of prices, not like orders. What does it hold?</source>
        <translation>这张表像是价格表，不像订单。它的内容是什么？</translation>
    </message>
    <message>
        <source>“{text}” is not a longitude and a latitude.</source>
        <translation>“{text}”不是经度和纬度。</translation>
    </message>
    <message>
        <source>This link does not give one position. Open it in a browser, and copy the full address of the place or its coordinates.</source>
        <translation>这个链接里没有单个地点的坐标。请在浏览器中打开它，再复制该地点的完整网址或坐标。</translation>
    </message>
    <message>
        <source>Actuals</source>
        <translation>实际记录</translation>
    </message>
    <message>
        <source>Loaded</source>
        <translation>实发量</translation>
    </message>
    <message>
        <source>Received</source>
        <translation>实收量</translation>
    </message>
    <message>
        <source>Returned</source>
        <translation>回罐量</translation>
    </message>
    <message>
        <source>Temperature</source>
        <translation>油温</translation>
    </message>
    <message>
        <source>Expected</source>
        <translation>预计</translation>
    </message>
    <message>
        <source>{number} is less than 1 %. For 20 %, type 20, without a percent sign.</source>
        <translation>{number} 不足 1%。20% 请填 20，不带百分号。</translation>
    </message>
    <message>
        <source>When this speed begins, on every day.</source>
        <translation>每天从此时起按该车速行驶。</translation>
    </message>
    <message>
        <source>When it ends. A time before From is on the next day.</source>
        <translation>结束时间。早于开始时间则表示次日。</translation>
    </message>
    <message>
        <source>Speed (%)</source>
        <translation>车速比例（%）</translation>
    </message>
    <message>
        <source>The speed in these hours as a share of the usual, such as 65.</source>
        <translation>该时段车速占平常车速的比例，如 65。</translation>
    </message>
    <message>
        <source>Monday</source>
        <translation>星期一</translation>
    </message>
    <message>
        <source>Tuesday</source>
        <translation>星期二</translation>
    </message>
    <message>
        <source>Wednesday</source>
        <translation>星期三</translation>
    </message>
    <message>
        <source>Thursday</source>
        <translation>星期四</translation>
    </message>
    <message>
        <source>Friday</source>
        <translation>星期五</translation>
    </message>
    <message>
        <source>Saturday</source>
        <translation>星期六</translation>
    </message>
    <message>
        <source>Sunday</source>
        <translation>星期日</translation>
    </message>
    <message>
        <source>Day</source>
        <translation>日期</translation>
    </message>
    <message>
        <source>A date, or a weekday&apos;s name for every week.</source>
        <translation>日期；或填星期几，表示每周。</translation>
    </message>
    <message>
        <source>Until</source>
        <translation>结束日期</translation>
    </message>
    <message>
        <source>The last date on which the row holds.</source>
        <translation>此行生效的最后一天。</translation>
    </message>
    <message>
        <source>A station or a depot. Blank: all of them.</source>
        <translation>加油站或油库。留空：全部。</translation>
    </message>
    <message>
        <source>Closed</source>
        <translation>不收发油</translation>
    </message>
    <message>
        <source>Yes: nothing is loaded or unloaded there. Blank: no.</source>
        <translation>是：当天该处不发油也不收油。留空：否。</translation>
    </message>
    <message>
        <source>Sales factor</source>
        <translation>销量系数</translation>
    </message>
    <message>
        <source>The forecast of sales is multiplied by this, such as 1.3 for 30 % more. Blank: 1.</source>
        <translation>预测销量乘以此系数，如 1.3 表示多 30%。留空：1。</translation>
    </message>
    <message>
        <source>The product whose sales change. Blank: all of them.</source>
        <translation>销量有变化的油品。留空：全部。</translation>
    </message>
    <message>
        <source>By</source>
        <translation>最晚送达</translation>
    </message>
    <message>
        <source>Unloading starts no later. Blank: at any time within the station&apos;s hours.</source>
        <translation>最晚在此时开始卸油。留空：收油时段内均可。</translation>
    </message>
    <message>
        <source>Group</source>
        <translation>油品类别</translation>
    </message>
    <message>
        <source>Such as Petrol or Diesel. A compartment may be reserved for a group.</source>
        <translation>如汽油、柴油。车仓可指定专装某一类。</translation>
    </message>
    <message>
        <source>Variation (%)</source>
        <translation>用时波动（%）</translation>
    </message>
    <message>
        <source>How much the time of a leg, a loading or an unloading varies, such as 20. Blank: 0.</source>
        <translation>每段行驶、发油和卸油用时的波动幅度，如 20。留空：0。</translation>
    </message>
    <message>
        <source>On time (%)</source>
        <translation>准点率（%）</translation>
    </message>
    <message>
        <source>On what share of days each stop and each shift should keep its limit. Blank: 90.</source>
        <translation>每一站和每个班次应有多大把握不超时。留空：90。</translation>
    </message>
    <message>
        <source>Daily driving (h)</source>
        <translation>全天驾驶上限（小时）</translation>
    </message>
    <message>
        <source>The most hours at the wheel in a truck&apos;s whole day. Blank: no limit.</source>
        <translation>一辆车全天累计驾驶的最长小时数。留空：不限。</translation>
    </message>
    <message>
        <source>One group a trip</source>
        <translation>同车不混类</translation>
    </message>
    <message>
        <source>Yes: a trip carries products of one group only, such as petrol or diesel. Blank: no.</source>
        <translation>是：一趟只装同一类油品，如只装汽油或只装柴油。留空：否。</translation>
    </message>
    <message>
        <source>Part deliveries</source>
        <translation>允许部分配送</translation>
    </message>
    <message>
        <source>Yes: an order that cannot go whole goes in part, or in several parts. Blank: no.</source>
        <translation>是：无法整单配送的订单可以只送一部分，或分几次送。留空：否。</translation>
    </message>
    <message>
        <source>Pump-out (min)</source>
        <translation>回罐时间（分钟）</translation>
    </message>
    <message>
        <source>How long it takes at a depot to pump out fuel that came back. Blank: 30.</source>
        <translation>带回的油在油库回罐所需的时间。留空：30。</translation>
    </message>
    <message>
        <source>Part loads</source>
        <translation>允许半仓</translation>
    </message>
    <message>
        <source>No: on the road it is at most 20 % or at least 80 % full. Blank: yes.</source>
        <translation>否：行驶时装载率须不超过 20% 或不低于 80%。留空：是。</translation>
    </message>
    <message>
        <source>The truck type that has this axle.</source>
        <translation>该车轴所属的车型。</translation>
    </message>
    <message>
        <source>Axle</source>
        <translation>车轴</translation>
    </message>
    <message>
        <source>A name for the axle or the group of axles, such as Drive.</source>
        <translation>车轴或轴组的名称，如驱动轴。</translation>
    </message>
    <message>
        <source>Its load on an empty truck, in the unit of Max weight.</source>
        <translation>空车时的轴荷，单位与最大载重相同。</translation>
    </message>
    <message>
        <source>The heaviest load that it may bear. Blank: no limit.</source>
        <translation>允许的最大轴荷。留空：不限。</translation>
    </message>
    <message>
        <source>Least (%)</source>
        <translation>最小占比（%）</translation>
    </message>
    <message>
        <source>The least share of the whole truck&apos;s weight that it must bear. Blank: 0.</source>
        <translation>该轴至少须承担整车重量的比例。留空：0。</translation>
    </message>
    <message>
        <source>Shares (%)</source>
        <translation>各仓分担（%）</translation>
    </message>
    <message>
        <source>For each compartment, the share of its weight that the axle bears, separated by commas.</source>
        <translation>各仓油重中由该轴承担的比例，用逗号分隔。</translation>
    </message>
    <message>
        <source>Escort</source>
        <translation>押运员</translation>
    </message>
    <message>
        <source>Trailer</source>
        <translation>挂车</translation>
    </message>
    <message>
        <source>Carrier</source>
        <translation>承运商</translation>
    </message>
    <message>
        <source>The compartment that holds the fuel.</source>
        <translation>存有余油的仓。</translation>
    </message>
    <message>
        <source>Traffic</source>
        <translation>路况</translation>
    </message>
    <message>
        <source>Axles</source>
        <translation>车轴</translation>
    </message>
    <message>
        <source>Calendar</source>
        <translation>日历</translation>
    </message>
    <message>
        <source>Aboard</source>
        <translation>车上余油</translation>
    </message>
    <message>
        <source>The sales of that day</source>
        <translation>当天的销量</translation>
    </message>
    <message>
        <source>The sales of the week that ends that day</source>
        <translation>截至当天的一周销量</translation>
    </message>
    <message>
        <source>The sales of the week that begins that day</source>
        <translation>从当天起的一周销量</translation>
    </message>
    <message>
        <source>The sales of that month</source>
        <translation>当月的销量</translation>
    </message>
    <message>
        <source>A running total up to that day</source>
        <translation>截至当天的累计销量</translation>
    </message>
    <message>
        <source>“{heading}” had figures of about {before} when it was confirmed, and has about {now} now.</source>
        <translation>确认时“{heading}”的数字约为 {before}，现在约为 {now}。</translation>
    </message>
    <message>
        <source>Places drawn by their distances alone: {count}.</source>
        <translation>{count} 个地点没有坐标，按运距推算画出。</translation>
    </message>
    <message>
        <source>Unknown legs past a depot</source>
        <translation>未知路段按经油库计</translation>
    </message>
    <message>
        <source>Yes: a leg with neither a distance nor coordinates counts as the way past a depot, which is never too short. Blank: no, it cannot be driven.</source>
        <translation>是：既无距离也无坐标的路段，按途经油库的里程计，只会多算不会少算。留空：否，该路段不可通行。</translation>
    </message>
    <message>
        <source>Stations with neither a position nor a distance: {count}.</source>
        <translation>{count} 个加油站既无位置也无运距。</translation>
    </message>
    <message>
        <source>Stations with no position: {count}. Legs to other stations count as past the depot.</source>
        <translation>{count} 个加油站还没有位置，到其他站的里程暂按途经油库计。</translation>
    </message>
    <message>
        <source>“{text}” is not a position. Paste two coordinates or a map link.</source>
        <translation>“{text}”不是位置。请粘贴一对坐标或地图链接。</translation>
    </message>
    <message>
        <source>{station} was to get {product} at {promised}, and now gets none.</source>
        <translation>{station} 的 {product} 原定 {promised} 送达，现在无法配送。</translation>
    </message>
    <message>
        <source>{station} was to get {product} at {promised}, and now gets it at {time}.</source>
        <translation>{station} 的 {product} 原定 {promised} 送达，现改为 {time}。</translation>
    </message>
    <message>
        <source>Trip {trip} of {truck} is already loaded or gone.</source>
        <translation>{truck} 的第 {trip} 趟已发油或已出车。</translation>
    </message>
    <message>
        <source>{product} for {station} is locked to {truck}. Unlock it first.</source>
        <translation>{station} 的 {product} 已锁定在 {truck} 上，请先解除锁定。</translation>
    </message>
    <message>
        <source>Late at {station}: {time} instead of {limit} at the latest.</source>
        <translation>{station} 迟到：{time} 才卸油，最迟应为 {limit}。</translation>
    </message>
    <message>
        <source>It broke down at {time}.</source>
        <translation>{time} 发生故障。</translation>
    </message>
    <message>
        <source>It is a hired truck.</source>
        <translation>这是外雇车。</translation>
    </message>
    <message>
        <source>{station} gets {count} calls: {times}.</source>
        <translation>{station} 要分 {count} 次送：{times}。</translation>
    </message>
    <message>
        <source>Drives {truck}, not {old}.</source>
        <translation>改开 {truck}（原 {old}）。</translation>
    </message>
    <message>
        <source>Trip {trip} is cancelled.</source>
        <translation>第 {trip} 趟取消。</translation>
    </message>
    <message>
        <source>Trip {trip} at {time} now goes {route}.</source>
        <translation>第 {trip} 趟 {time} 出发，路线改为 {route}。</translation>
    </message>
    <message>
        <source>Trip {trip} at {time}: {route}.</source>
        <translation>第 {trip} 趟 {time} 出发：{route}。</translation>
    </message>
    <message>
        <source>Trip {trip} leaves at {time}, not {old}.</source>
        <translation>第 {trip} 趟改为 {time} 出发（原 {old}）。</translation>
    </message>
    <message>
        <source>{fuel} at {time} is cancelled.</source>
        <translation>原定 {time} 的 {fuel} 取消。</translation>
    </message>
    <message>
        <source>{fuel} at {time}, by {truck}.</source>
        <translation>{fuel}，{time} 卸油，{truck}。</translation>
    </message>
    <message>
        <source>{fuel} comes at {time}, not {old}.</source>
        <translation>{fuel} 改为 {time} 卸油（原 {old}）。</translation>
    </message>
    <message>
        <source>{fuel}, not {old}.</source>
        <translation>改送 {fuel}（原 {old}）。</translation>
    </message>
    <message>
        <source>Another truck comes: {truck}.</source>
        <translation>改由 {truck} 配送。</translation>
    </message>
    <message>
        <source>Comp. {number}: {product} {quantity}</source>
        <translation>{number}号仓：{product} {quantity}</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>时间</translation>
    </message>
    <message>
        <source>{truck}, trip {trip}</source>
        <translation>{truck} 第 {trip} 趟</translation>
    </message>
    <message>
        <source>Time in</source>
        <translation>实际到达</translation>
    </message>
    <message>
        <source>Time out</source>
        <translation>实际离开</translation>
    </message>
    <message>
        <source>Odometer:</source>
        <translation>里程表：</translation>
    </message>
    <message>
        <source>{product} tank, about: {before} → {after}</source>
        <translation>{product} 罐存约 {before} → {after}</translation>
    </message>
    <message>
        <source>{truck} is out of service, and gets no further trip.</source>
        <translation>{truck} 已停用，不再派车。</translation>
    </message>
    <message>
        <source>Arrival times</source>
        <translation>到站时间表</translation>
    </message>
    <message>
        <source>{product} {quantity}</source>
        <translation>{product} {quantity}</translation>
    </message>
    <message>
        <source>Not coming today: {fuel}</source>
        <translation>今天不送：{fuel}</translation>
    </message>
    <message>
        <source>Tank before</source>
        <translation>卸前罐存</translation>
    </message>
    <message>
        <source>Tank after</source>
        <translation>卸后罐存</translation>
    </message>
    <message>
        <source>Temperature (°C)</source>
        <translation>油温（℃）</translation>
    </message>
    <message>
        <source>Time in:</source>
        <translation>到站时间：</translation>
    </message>
    <message>
        <source>Time out:</source>
        <translation>离站时间：</translation>
    </message>
    <message>
        <source>Remarks:</source>
        <translation>备注：</translation>
    </message>
    <message>
        <source>Delivery note: {station}</source>
        <translation>送货单：{station}</translation>
    </message>
    <message>
        <source>Received by</source>
        <translation>收油人</translation>
    </message>
    <message>
        <source>No longer to be loaded: {trips}</source>
        <translation>以下车次取消发油：{trips}</translation>
    </message>
    <message>
        <source>▶ NEW</source>
        <translation>▶ 新增</translation>
    </message>
    <message>
        <source>▶ NEW LOAD</source>
        <translation>▶ 装载有变</translation>
    </message>
    <message>
        <source>▶ NEW TIME, was {time}</source>
        <translation>▶ 时间有变（原 {time}）</translation>
    </message>
    <message>
        <source>▶ NEW BAY</source>
        <translation>▶ 鹤位有变</translation>
    </message>
    <message>
        <source>There is no station or depot {name}.</source>
        <translation>没有加油站或油库 {name}。</translation>
    </message>
    <message>
        <source>Trip {trip} of {truck} carries no {product}.</source>
        <translation>{truck} 第 {trip} 趟没有装 {product}。</translation>
    </message>
    <message>
        <source>Only a station receives. Put what a depot got back under Returned.</source>
        <translation>只有加油站才有实收量。退回油库的油请填在回罐量一列。</translation>
    </message>
    <message>
        <source>There are several products here. Say which this quantity is of.</source>
        <translation>此处有多种油品，请注明该数量属于哪一种。</translation>
    </message>
    <message>
        <source>{time} is before {earlier}, which came first. For 1:30 on the next day, type 25:30.</source>
        <translation>{time} 早于在它之前的 {earlier}。次日 1:30 请填 25:30。</translation>
    </message>
    <message>
        <source>{quantity} is more than the compartments with {product} hold, which is {room}.</source>
        <translation>{quantity} 超过了装 {product} 的仓的容量 {room}。</translation>
    </message>
    <message>
        <source>{gain} more {product} was received or returned than the {total} aboard.</source>
        <translation>{product} 的实收量与回罐量之和比车上的 {total} 多出 {gain}。</translation>
    </message>
    <message>
        <source>Cost with the facts</source>
        <translation>按实际记录计的成本</translation>
    </message>
    <message>
        <source>The facts cannot be read until the bad cells of the input are mended.</source>
        <translation>请先改正输入表中的错误单元格，才能读取实际记录。</translation>
    </message>
    <message>
        <source>Diverted</source>
        <translation>改卸</translation>
    </message>
    <message>
        <source>It needs {minutes} min more to pump out the fuel aboard before loading.</source>
        <translation>发油前余油须先回罐，还差 {minutes} 分钟。</translation>
    </message>
    <message>
        <source>Loss tolerance (%)</source>
        <translation>损耗容差（%）</translation>
    </message>
    <message>
        <source>A drop that is short by no more counts as loss. Beyond that, the fuel is aboard. Blank: 1.</source>
        <translation>实收短少不超过此比例算作损耗；超过则视为油仍在车上。留空：1。</translation>
    </message>
    <message>
        <source>{products}: no density is given, so it is weighed as water. Fill in Density under Products.</source>
        <translation>{products}：未填密度，现按水的密度计重。请在“油品”表中填写密度。</translation>
    </message>
    <message>
        <source>{products}: no Group is given, so it may travel with any other product.</source>
        <translation>{products}：未填油品类别，因此可能与任何油品同车。</translation>
    </message>
    <message>
        <source>{quantity}</source>
        <translation>{quantity}</translation>
    </message>
    <message>
        <source>It carries {groups}, and a trip may carry one group.</source>
        <translation>本趟装有 {groups}，而一趟只能装同一类油品。</translation>
    </message>
    <message>
        <source>At departure: {fault}</source>
        <translation>出发时：{fault}</translation>
    </message>
    <message>
        <source>After {station}: {fault}</source>
        <translation>在 {station} 卸油后：{fault}</translation>
    </message>
    <message>
        <source>Axle {axle} bears {load}, and its limit is {most}.</source>
        <translation>车轴“{axle}”的轴荷为 {load}，限值为 {most}。</translation>
    </message>
    <message>
        <source>Axle {axle} bears {share} % of the truck&apos;s weight, and needs {least} %.</source>
        <translation>车轴“{axle}”只承担整车重量的 {share}%，至少应为 {least}%。</translation>
    </message>
    <message>
        <source>Compartment {number} is {share} % full, and must be at most 20 % or at least 80 %.</source>
        <translation>{number}号仓的装载率为 {share}%，应不高于 20% 或不低于 80%。</translation>
    </message>
    <message>
        <source>The only products or groups that the compartment may hold, separated by commas. Blank: any.</source>
        <translation>该仓只能装的油品或油品类别，用逗号分隔。留空：不限。</translation>
    </message>
    <message>
        <source>A truck may have at most {most} axles.</source>
        <translation>一辆车最多可有 {most} 个车轴。</translation>
    </message>
    <message>
        <source>{truck} has axle {axle} twice.</source>
        <translation>{truck} 的车轴“{axle}”重复了。</translation>
    </message>
    <message>
        <source>{truck} has {count} compartments, and this lists {given} shares. Give one for each.</source>
        <translation>{truck} 有 {count} 个仓，这里却列了 {given} 个比例。请每仓填一个。</translation>
    </message>
    <message>
        <source>The shares of compartment {number} add up to {total} % over the axles of {truck}, not to 100 %.</source>
        <translation>{truck} 的{number}号仓在各车轴上的分担比例合计为 {total}%，应为 100%。</translation>
    </message>
    <message>
        <source>The empty truck breaks its own limits. {fault}</source>
        <translation>空车就已不符合限值。{fault}</translation>
    </message>
    <message>
        <source>▶ DO NOT GO THERE</source>
        <translation>▶ 此站不去</translation>
    </message>
    <message>
        <source>▼ {truck}: {text}</source>
        <translation>▼ {truck}：{text}</translation>
    </message>
    <message>
        <source>At {time}, first pump out {quantity} of {product} from compartment {number}.</source>
        <translation>{time} 先回罐：{number}号仓余油 {product} {quantity}。</translation>
    </message>
    <message>
        <source>{station} took {quantity} less {product} than {truck} brought.</source>
        <translation>{truck} 送到 {station} 的 {product} 少收了 {quantity}。</translation>
    </message>
    <message>
        <source>{station} gets {quantity} less {product} from {truck} than planned.</source>
        <translation>{truck} 送到 {station} 的 {product} 比计划少 {quantity}。</translation>
    </message>
    <message>
        <source>{station} got {quantity} more {product} from {truck} than planned.</source>
        <translation>{truck} 送到 {station} 的 {product} 比计划多 {quantity}。</translation>
    </message>
    <message>
        <source>Even so, {truck} would be back by now. Say where it is.</source>
        <translation>即使晚这么久，{truck} 现在也应已收车。请说明它现在的位置。</translation>
    </message>
    <message>
        <source>Its truck would have come after closing.</source>
        <translation>原车到站时已过收油时间。</translation>
    </message>
    <message>
        <source>The trip has facts. Remove them first.</source>
        <translation>该趟已有实际记录，请先删除这些记录。</translation>
    </message>
    <message>
        <source>It would leave {depot} at {time}, and nothing new may begin before {now}.</source>
        <translation>该车须在 {time} 离开 {depot}，但 {now} 之前不能开始新的任务。</translation>
    </message>
    <message>
        <source>{station} was promised its fuel by {time}, and gets it {minutes} min later.</source>
        <translation>已承诺 {time} 前送到 {station}，计划晚了 {minutes} 分钟。</translation>
    </message>
    <message>
        <source>The driver is at the wheel {minutes} min longer than a day allows.</source>
        <translation>司机全天驾驶时间超出上限 {minutes} 分钟。</translation>
    </message>
    <message>
        <source>There is no saved day to learn from.</source>
        <translation>没有可供学习的已保存计划。</translation>
    </message>
    <message>
        <source>{subject}: {before} → {after}</source>
        <translation>{subject}：{before} → {after}</translation>
    </message>
    <message>
        <source>{name} cannot be used.</source>
        <translation>{name} 无法使用。</translation>
    </message>
    <message>
        <source>Row</source>
        <translation>行</translation>
    </message>
    <message>
        <source>Before</source>
        <translation>之前</translation>
    </message>
    <message>
        <source>After</source>
        <translation>之后</translation>
    </message>
    <message>
        <source>Evidence</source>
        <translation>依据</translation>
    </message>
    <message>
        <source>Learnt</source>
        <translation>学习结果</translation>
    </message>
    <message>
        <source>Days with recorded times: {days}. Legs: {legs}. Loadings: {loadings}. Unloadings: {unloadings}.</source>
        <translation>有时间记录的天数：{days}。行驶 {legs} 段，发油 {loadings} 次，卸油 {unloadings} 次。</translation>
    </message>
    <message>
        <source>There are too few facts to learn from: it takes {days} days.</source>
        <translation>实际记录太少，暂不调整：至少需要 {days} 天。</translation>
    </message>
    <message>
        <source>The typed figures agree with the facts.</source>
        <translation>所填数值与实际记录相符。</translation>
    </message>
    <message>
        <source>Too few facts for {subject}: {count}, where it takes {least}.</source>
        <translation>用于估算{subject}的记录太少：现有 {count} 条，至少需要 {least} 条。</translation>
    </message>
    <message>
        <source>the speeds</source>
        <translation>车速</translation>
    </message>
    <message>
        <source>The times of {count} legs, by the half-hour.</source>
        <translation>{count} 段行驶的用时，按半小时统计。</translation>
    </message>
    <message>
        <source>the loading time at {depot}</source>
        <translation>{depot}的发油时间</translation>
    </message>
    <message>
        <source>the stations&apos; service times</source>
        <translation>各站卸油时间</translation>
    </message>
    <message>
        <source>No unloading was timed here, so it follows the other stations.</source>
        <translation>本站没有卸油用时记录，参照其他站。</translation>
    </message>
    <message>
        <source>Unloadings, without the pumping</source>
        <translation>卸油次数（用时不含泵卸）</translation>
    </message>
    <message>
        <source>the variation</source>
        <translation>用时波动</translation>
    </message>
    <message>
        <source>The spread of {count} times around the learnt figures.</source>
        <translation>{count} 个用时相对于新数值的波动。</translation>
    </message>
    <message>
        <source>No leg of this type was timed, so it follows the other {count}.</source>
        <translation>该车型没有行驶用时记录，参照其他车型的 {count} 段。</translation>
    </message>
    <message>
        <source>Legs: {count}. They took {real} min on average, against {typed} at the typed speed.</source>
        <translation>共 {count} 段，平均用时 {real} 分钟；按所填车速应为 {typed} 分钟。</translation>
    </message>
    <message>
        <source>{subject}: {count}. They took {mean} min on average, from {least} to {most}.</source>
        <translation>{subject}：{count}。平均 {mean} 分钟，最短 {least}，最长 {most}。</translation>
    </message>
    <message>
        <source>1 urgent, 2 normal, 3 if there is room. Blank: the Usual priority, or 2.</source>
        <translation>1 紧急，2 普通，3 有余力再送。留空：长期优先级，没有则为 2。</translation>
    </message>
    <message>
        <source>Usual priority</source>
        <translation>长期优先级</translation>
    </message>
    <message>
        <source>The Priority of every day that gives no other.</source>
        <translation>当天未填优先级时采用，长期有效。</translation>
    </message>
    <message>
        <source>{heading} is {column}</source>
        <translation>{heading}是{column}</translation>
    </message>
    <message>
        <source>{name}, in every row</source>
        <translation>每一行都是 {name}</translation>
    </message>
    <message>
        <source>This was given as orders, but looks like something else. What does it hold?</source>
        <translation>此文件是作为订单给出的，但看起来不像订单。它的内容是什么？</translation>
    </message>
    <message>
        <source>What has begun by {time} stays as it is.</source>
        <translation>{time} 前已开始的趟次保持不变。</translation>
    </message>
    <message>
        <source>Trucks whose sheets change: {trucks}</source>
        <translation>派车单有变化的车辆：{trucks}</translation>
    </message>
    <message>
        <source>There is no truck {name}. The plan has {trucks}.</source>
        <translation>没有车辆 {name}。方案中的车辆有：{trucks}。</translation>
    </message>
    <message>
        <source>{driver} ended at {end} and starts at {start}, after {hours} h of rest.</source>
        <translation>{driver} {end} 收车，{start} 出车，只休息了 {hours} 小时。</translation>
    </message>
    <message>
        <source>The driver</source>
        <translation>司机</translation>
    </message>
    <message>
        <source>{label} is needed from {begin}, but is out with {truck} until {back}.</source>
        <translation>{label} 从 {begin} 起要出车，但随 {truck} 在外，{back} 才回来。</translation>
    </message>
    <message>
        <source>fit a saved plan to what has happened</source>
        <translation>按实际情况更新已保存的方案</translation>
    </message>
    <message>
        <source>“{text}” is not a time such as 14:10.</source>
        <translation>“{text}”不是 14:10 这样的时刻。</translation>
    </message>
    <message>
        <source>what has begun by then stays</source>
        <translation>此时刻前已开始的趟次保持不变</translation>
    </message>
    <message>
        <source>facts to record first</source>
        <translation>先录入的实际情况</translation>
    </message>
    <message>
        <source>a truck that goes out of service at --now, or else before the day</source>
        <translation>从 --now 起停用的车辆；不给 --now 则全天停用</translation>
    </message>
    <message>
        <source>how much of the plan may change (balanced)</source>
        <translation>允许改动多少方案（balanced）</translation>
    </message>
    <message>
        <source>Agreed distance (km)</source>
        <translation>结算里程（公里）</translation>
    </message>
    <message>
        <source>The distance by which carriers are paid. Blank: the distance from the depot that loads.</source>
        <translation>与承运商结算运费的里程。留空：按发油油库到该站的距离。</translation>
    </message>
    <message>
        <source>Dangerous goods</source>
        <translation>危险货物说明</translation>
    </message>
    <message>
        <source>The UN number, class and packing group for waybills, such as UN1203, 3, II.</source>
        <translation>运单上的联合国编号、类别和包装类别，如 UN1203, 3, II。</translation>
    </message>
    <message>
        <source>Loss allowance (%)</source>
        <translation>定额损耗（%）</translation>
    </message>
    <message>
        <source>The report counts the loss of a delivery beyond this share as excess. Blank: 0.3.</source>
        <translation>一次交付的损耗超过此比例的部分，在报表中计为超耗。留空：0.3。</translation>
    </message>
    <message>
        <source>As it is written under Drivers.</source>
        <translation>与司机表中的写法一致。</translation>
    </message>
    <message>
        <source>The truck type for which the row holds. Blank: all of them.</source>
        <translation>此行适用的车型。留空：所有车型。</translation>
    </message>
    <message>
        <source>Valid from</source>
        <translation>生效日期</translation>
    </message>
    <message>
        <source>The first date on which the row holds. It then replaces all older rows of its truck type.</source>
        <translation>此行从哪天起生效；届时取代同一车型所有较早的行。</translation>
    </message>
    <message>
        <source>From (km)</source>
        <translation>起算里程（公里）</translation>
    </message>
    <message>
        <source>For bands of distance: the row holds for stations at least this far away. Blank: 0.</source>
        <translation>用于里程分档：此行适用于不近于此里程的加油站。留空：0。</translation>
    </message>
    <message>
        <source>Load counted in</source>
        <translation>计费单位</translation>
    </message>
    <message>
        <source>Tonnes, or the day&apos;s unit of quantity. Blank: tonnes.</source>
        <translation>按吨，或按当天的数量单位。留空：吨。</translation>
    </message>
    <message>
        <source>tonnes</source>
        <translation>吨</translation>
    </message>
    <message>
        <source>quantity</source>
        <translation>数量</translation>
    </message>
    <message>
        <source>Base</source>
        <translation>基价</translation>
    </message>
    <message>
        <source>The price for each unit of load.</source>
        <translation>每计费单位的价格，如元/吨。</translation>
    </message>
    <message>
        <source>Rate</source>
        <translation>里程单价</translation>
    </message>
    <message>
        <source>The price for each unit of load and km.</source>
        <translation>每计费单位每公里的价格，如元/吨公里。</translation>
    </message>
    <message>
        <source>Trip fee</source>
        <translation>趟次费</translation>
    </message>
    <message>
        <source>The price for each trip.</source>
        <translation>每趟的费用。</translation>
    </message>
    <message>
        <source>Stop fee</source>
        <translation>卸油点费</translation>
    </message>
    <message>
        <source>The price for each stop.</source>
        <translation>每个卸油点的费用。</translation>
    </message>
    <message>
        <source>Least load</source>
        <translation>保底量</translation>
    </message>
    <message>
        <source>A trip that carries less is paid as if it carried this.</source>
        <translation>一趟运量不足此数时，按此数计费。</translation>
    </message>
    <message>
        <source>Tariffs</source>
        <translation>运价</translation>
    </message>
    <message>
        <source>Facts recorded: {count}.</source>
        <translation>已录入实际记录：{count} 条。</translation>
    </message>
    <message>
        <source>add facts from the road to a saved plan</source>
        <translation>把实际记录加入已保存的计划</translation>
    </message>
    <message>
        <source>a table with the columns of Actuals</source>
        <translation>含实际记录各列的表格</translation>
    </message>
    <message>
        <source>work out speeds and times from the facts of saved days</source>
        <translation>根据已保存计划的实际记录推算车速和用时</translation>
    </message>
    <message>
        <source>Idle: {trucks}.</source>
        <translation>闲置：{trucks}。</translation>
    </message>
    <message>
        <source>At risk: loading ends before {depot} closes on only {chance} % of days.</source>
        <translation>有风险：在 {depot} 关门前装完的把握只有 {chance}%。</translation>
    </message>
    <message>
        <source>At risk: {station} is reached in time on only {chance} % of days.</source>
        <translation>有风险：按时送到 {station} 的把握只有 {chance}%。</translation>
    </message>
    <message>
        <source>At risk: the truck is back in time on only {chance} % of days.</source>
        <translation>有风险：该车按时收车的把握只有 {chance}%。</translation>
    </message>
    <message>
        <source>The most hours at the wheel between two breaks, not in the whole day. Blank: no limit.</source>
        <translation>两次休息之间最多连续驾驶几小时，不是全天合计。留空：不限。</translation>
    </message>
    <message>
        <source>This is the same as From. For the whole day, type 0:00 and 24:00.</source>
        <translation>与开始时间相同。若指全天，请填 0:00 和 24:00。</translation>
    </message>
    <message>
        <source>These hours overlap those from {begin} to {end}. An hour can have only one speed.</source>
        <translation>该时段与 {begin} 至 {end} 重叠。同一时刻只能有一个车速。</translation>
    </message>
    <message>
        <source>No traffic</source>
        <translation>全天畅通</translation>
    </message>
    <message>
        <source>Morning and evening rush</source>
        <translation>早晚高峰</translation>
    </message>
    <message>
        <source>Large city</source>
        <translation>大城市</translation>
    </message>
    <message>
        <source>Slower at night</source>
        <translation>夜间限速</translation>
    </message>
    <message>
        <source>Before loading, {quantity} of {product} is pumped out of compartment {number}.</source>
        <translation>发油前，{number}号仓的 {quantity} {product} 须先回罐。</translation>
    </message>
    <message>
        <source>Unsafe with the fuel that stays aboard. {fault}</source>
        <translation>车上留有余油，行驶不安全。{fault}</translation>
    </message>
    <message>
        <source>{quantity} of {product} stays in compartment {number} overnight.</source>
        <translation>{number}号仓有 {quantity} {product} 留车过夜。</translation>
    </message>
    <message>
        <source>The trip takes {minutes} min at the wheel, and a day allows {most} min.</source>
        <translation>这一趟要驾驶 {minutes} 分钟，而全天最多 {most} 分钟。</translation>
    </message>
    <message>
        <source>{reason} At the usual speed it could be done: see the Traffic sheet.</source>
        <translation>{reason}按正常车速可以送到，请看“路况”表。</translation>
    </message>
    <message>
        <source>It is promised by {by}, and unloading cannot start before {time}.</source>
        <translation>已承诺 {by} 前送达，但最早 {time} 才能开始卸油。</translation>
    </message>
    <message>
        <source>Orders sheet, {station} and {product}, By</source>
        <translation>“订单”表，{station} 的 {product}，最晚送达</translation>
    </message>
    <message>
        <source>My depot</source>
        <translation>我的油库</translation>
    </message>
    <message>
        <source>Petrol 92</source>
        <translation>92#</translation>
    </message>
    <message>
        <source>Petrol 95</source>
        <translation>95#</translation>
    </message>
    <message>
        <source>Diesel</source>
        <translation>柴油</translation>
    </message>
    <message>
        <source>needed</source>
        <translation>必需</translation>
    </message>
    <message>
        <source>optional</source>
        <translation>可选</translation>
    </message>
    <message>
        <source>now or later</source>
        <translation>现在或以后</translation>
    </message>
    <message>
        <source>{count}, of which {unplaced} have no position</source>
        <translation>{count}，其中 {unplaced} 个没有位置</translation>
    </message>
    <message>
        <source>limits on axles or part loads</source>
        <translation>轴荷或半仓限制</translation>
    </message>
    <message>
        <source>one group a trip</source>
        <translation>同车不混类</translation>
    </message>
    <message>
        <source>Axles sheet, {row}</source>
        <translation>车轴表中的 {row}</translation>
    </message>
    <message>
        <source>Compartments sheet, {row}, Part loads</source>
        <translation>分仓表中 {row} 的“允许半仓”</translation>
    </message>
    <message>
        <source>{truck} cannot be balanced with it, whole or in two parts. {fault}</source>
        <translation>无论整单还是分两次，{truck} 装载后都无法保持平衡。{fault}</translation>
    </message>
    <message>
        <source>type another quantity</source>
        <translation>改填其他数量</translation>
    </message>
    <message>
        <source>The rest of the order is less than the smallest drop, and its truck has no room for it.</source>
        <translation>订单的剩余量小于最小卸油量，而配送它的车已装不下。</translation>
    </message>
    <message>
        <source>{depot} has {stock} of {product}, and the plan uses all of it.</source>
        <translation>{depot} 的 {product} 库存为 {stock}，计划已全部用完。</translation>
    </message>
    <message>
        <source>No one depot has {needed} of {product} left. The most is {left}, at {depot}.</source>
        <translation>没有一个油库还剩 {needed} 的 {product}。最多的是 {depot}，剩 {left}。</translation>
    </message>
    <message>
        <source>{depot} has {stock} of {product}. The plan leaves {left} of it, and this needs {needed}.</source>
        <translation>{depot} 的 {product} 库存为 {stock}，计划用后剩 {left}，而此单需要 {needed}。</translation>
    </message>
    <message>
        <source>also write the carriers&apos; statements and the rows for waybills</source>
        <translation>同时写出承运商对账单和运单数据</translation>
    </message>
    <message>
        <source>solve days again with a change, and compare</source>
        <translation>改动一项后重新求解各天，并作比较</translation>
    </message>
    <message>
        <source>days, or folders of them</source>
        <translation>各天的工作簿，或其所在文件夹</translation>
    </message>
    <message>
        <source>a cell to change in every day, such as Trucks/Semi/Available=4</source>
        <translation>每天都要改动的单元格，如 车辆/半挂/可用数量=4</translation>
    </message>
    <message>
        <source>the depot&apos;s own trips, to compare with</source>
        <translation>用于比较的人工排车记录</translation>
    </message>
    <message>
        <source>try ever fewer trucks</source>
        <translation>逐步减少车辆试算</translation>
    </message>
    <message>
        <source>There is no day to study.</source>
        <translation>没有可供分析的日子。</translation>
    </message>
    <message>
        <source>Solving</source>
        <translation>正在求解</translation>
    </message>
    <message>
        <source>{name} holds other work, so it is not overwritten. Choose a new name.</source>
        <translation>{name} 中有其他内容，不予覆盖。请换一个文件名。</translation>
    </message>
    <message>
        <source>{carrier} has no tariff. Trips on no statement: {count}.</source>
        <translation>{carrier} 没有运价，{count} 趟未列入对账单。</translation>
    </message>
    <message>
        <source>Trips by trucks with no carrier are on no statement: {count}.</source>
        <translation>未填承运商的车辆共 {count} 趟，未列入对账单。</translation>
    </message>
    <message>
        <source>{station} needs an agreed distance.</source>
        <translation>{station} 需要填写结算里程。</translation>
    </message>
    <message>
        <source>No tariff of {carrier} holds for a {truck_type} on this date and distance.</source>
        <translation>{carrier} 没有适用于 {truck_type}、该日期和该里程的运价。</translation>
    </message>
    <message>
        <source>{product} has no density, so it cannot be paid by the tonne.</source>
        <translation>{product} 没有密度，无法按吨计费。</translation>
    </message>
    <message>
        <source>Planned ({unit})</source>
        <translation>计划（{unit}）</translation>
    </message>
    <message>
        <source>Loaded ({unit})</source>
        <translation>实发（{unit}）</translation>
    </message>
    <message>
        <source>Received ({unit})</source>
        <translation>实收（{unit}）</translation>
    </message>
    <message>
        <source>Loss ({unit})</source>
        <translation>损耗（{unit}）</translation>
    </message>
    <message>
        <source>Due to temperature ({unit})</source>
        <translation>温差影响（{unit}）</translation>
    </message>
    <message>
        <source>Corrected loss ({unit})</source>
        <translation>温度修正后损耗（{unit}）</translation>
    </message>
    <message>
        <source>Over the allowance ({unit})</source>
        <translation>超耗（{unit}）</translation>
    </message>
    <message>
        <source>Without facts ({unit})</source>
        <translation>无实际记录（{unit}）</translation>
    </message>
    <message>
        <source>Tonnes delivered</source>
        <translation>配送吨数</translation>
    </message>
    <message>
        <source>Tonnes planned</source>
        <translation>计划吨数</translation>
    </message>
    <message>
        <source>Tonnes loaded</source>
        <translation>实发吨数</translation>
    </message>
    <message>
        <source>Tonnes received</source>
        <translation>实收吨数</translation>
    </message>
    <message>
        <source>Tonnes lost</source>
        <translation>损耗吨数</translation>
    </message>
    <message>
        <source>Stops on time (%)</source>
        <translation>准点率（%）</translation>
    </message>
    <message>
        <source>Planned distance (km)</source>
        <translation>计划里程（公里）</translation>
    </message>
    <message>
        <source>Planned hours</source>
        <translation>计划工时</translation>
    </message>
    <message>
        <source>Costs</source>
        <translation>成本</translation>
    </message>
    <message>
        <source>Quantities and loss</source>
        <translation>数量与损耗</translation>
    </message>
    <message>
        <source>Tonnes</source>
        <translation>吨数</translation>
    </message>
    <message>
        <source>Times and distances</source>
        <translation>时间与里程</translation>
    </message>
    <message>
        <source>By product</source>
        <translation>按油品</translation>
    </message>
    <message>
        <source>By driver</source>
        <translation>按司机</translation>
    </message>
    <message>
        <source>By carrier</source>
        <translation>按承运商</translation>
    </message>
    <message>
        <source>No quantities were recorded, so the figures are those of the plans.</source>
        <translation>没有录入实际数量，各项均按计划统计。</translation>
    </message>
    <message>
        <source>{facts} of {all} deliveries have facts. Any others count as planned.</source>
        <translation>{all} 笔配送中 {facts} 笔有实际记录；没有记录的按计划统计。</translation>
    </message>
    <message>
        <source>Loss is corrected for temperature in {count} of them.</source>
        <translation>其中 {count} 笔的损耗已作温度修正。</translation>
    </message>
    <message>
        <source>No temperatures were recorded, so loss is not corrected for them.</source>
        <translation>没有录入油温，损耗未作温度修正。</translation>
    </message>
    <message>
        <source>Charged</source>
        <translation>计费量</translation>
    </message>
    <message>
        <source>Fees</source>
        <translation>附加费</translation>
    </message>
    <message>
        <source>Amount</source>
        <translation>金额</translation>
    </message>
    <message>
        <source>Freight statement: {carrier}</source>
        <translation>运费对账单：{carrier}</translation>
    </message>
    <message>
        <source>Waybills</source>
        <translation>运单数据</translation>
    </message>
    <message>
        <source>Tank volume</source>
        <translation>罐体容积</translation>
    </message>
    <message>
        <source>Consignees</source>
        <translation>收货单位</translation>
    </message>
    <message>
        <source>Consignees&apos; telephones</source>
        <translation>收货单位电话</translation>
    </message>
    <message>
        <source>An order counts as unserved on each day that it waits.</source>
        <translation>订单每等待一天，就计一次未配送。</translation>
    </message>
    <message>
        <source>Filter the sheet Deliveries to see the lines of any figure.</source>
        <translation>在“配送记录”表中筛选，可查看任一数字的明细。</translation>
    </message>
    <message>
        <source>Deliveries</source>
        <translation>配送量</translation>
    </message>
    <message>
        <source>Left out</source>
        <translation>不配送</translation>
    </message>
    <message>
        <source>Write a change as SHEET/ROW/COLUMN=VALUE, such as Trucks/Semi/Available=4.</source>
        <translation>请写成 工作表/行/列=值，如 车辆/半挂/可用数量=4。</translation>
    </message>
    <message>
        <source>There is no sheet “{name}”.</source>
        <translation>没有工作表“{name}”。</translation>
    </message>
    <message>
        <source>{sheet} has no column “{name}”.</source>
        <translation>{sheet}表没有“{name}”这一列。</translation>
    </message>
    <message>
        <source>{sheet} has no row “{name}”.</source>
        <translation>{sheet}表没有“{name}”这一行。</translation>
    </message>
    <message>
        <source>To leave a station out, the value is yes.</source>
        <translation>要不配送某站，值应为“是”。</translation>
    </message>
    <message>
        <source>{name} holds no trips.</source>
        <translation>{name} 中没有趟次。</translation>
    </message>
    <message>
        <source>It is on none of the trips.</source>
        <translation>没有哪一趟配送它。</translation>
    </message>
    <message>
        <source>{station} has no order for {product}. Give the quantity.</source>
        <translation>{station} 没有 {product} 的订单，请填写数量。</translation>
    </message>
    <message>
        <source>An earlier row gives {truck} another type.</source>
        <translation>前面的行给 {truck} 填了另一种车型。</translation>
    </message>
    <message>
        <source>Mean cost of a day</source>
        <translation>日均成本</translation>
    </message>
    <message>
        <source>Cost of the dearest day</source>
        <translation>单日最高成本</translation>
    </message>
    <message>
        <source>Trucks on a mean day</source>
        <translation>日均用车</translation>
    </message>
    <message>
        <source>Trucks on the busiest day</source>
        <translation>单日最多用车</translation>
    </message>
    <message>
        <source>Days with unserved orders</source>
        <translation>有未配送的天数</translation>
    </message>
    <message>
        <source>Unserved on the worst day</source>
        <translation>单日最多未配送</translation>
    </message>
    <message>
        <source>The search&apos;s spread of total cost</source>
        <translation>求解本身的总成本波动</translation>
    </message>
    <message>
        <source>The cost is the same.</source>
        <translation>成本相同。</translation>
    </message>
    <message>
        <source>The cost differs by {cost}, which is within the search&apos;s own spread of {spread}.</source>
        <translation>成本相差 {cost}，在求解本身的波动（{spread}）之内，不能算作差别。</translation>
    </message>
    <message>
        <source>It costs {cost} less ({share} %). The search&apos;s own spread is {spread}.</source>
        <translation>成本降低 {cost}（{share}%）。求解本身的波动为 {spread}。</translation>
    </message>
    <message>
        <source>It costs {cost} more ({share} %). The search&apos;s own spread is {spread}.</source>
        <translation>成本增加 {cost}（{share}%）。求解本身的波动为 {spread}。</translation>
    </message>
    <message>
        <source>The worst day is {day}, with {quantity} more unserved.</source>
        <translation>最差的一天是 {day}，未配送增加 {quantity}。</translation>
    </message>
    <message>
        <source>The worst day is {day}, which costs {cost} more.</source>
        <translation>最差的一天是 {day}，成本增加 {cost}。</translation>
    </message>
    <message>
        <source>Nothing was changed.</source>
        <translation>未作任何改动。</translation>
    </message>
    <message>
        <source>None of the days is {date}.</source>
        <translation>所给的各天中没有 {date}。</translation>
    </message>
    <message>
        <source>There are several days, so {name} needs a column Date.</source>
        <translation>有多天的数据，{name} 需要有“日期”列。</translation>
    </message>
    <message>
        <source>Before: the trips in {name}. After: the same orders as VRPUS plans them.</source>
        <translation>之前：{name} 中的人工排车。之后：VRPUS 对同样订单的计划。</translation>
    </message>
    <message>
        <source>Rules that the trips break: {count}. VRPUS keeps them all.</source>
        <translation>人工排车违反规则 {count} 处，VRPUS 的计划全部遵守。</translation>
    </message>
    <message>
        <source>Days left out because the file has no trips for them: {count}.</source>
        <translation>文件中没有趟次的 {count} 天未计入。</translation>
    </message>
    <message>
        <source>Fleet of {count}</source>
        <translation>{count} 辆车</translation>
    </message>
    <message>
        <source>Today&apos;s fleet is {count}: {types}.</source>
        <translation>现有车队 {count} 辆：{types}。</translation>
    </message>
    <message>
        <source>Trucks with no limit step in where the fleet is short: {types}.</source>
        <translation>车辆不足时，由不限数量的车型补上：{types}。</translation>
    </message>
    <message>
        <source>A truck&apos;s fixed cost counts only on days when it drives. Add what owning it costs.</source>
        <translation>固定成本只在出车当天计入；养车的成本请另行考虑。</translation>
    </message>
    <message>
        <source>Fleet</source>
        <translation>车队</translation>
    </message>
    <message>
        <source>No planned day was saved in this period.</source>
        <translation>这段时间没有保存过方案。</translation>
    </message>
    <message>
        <source>Hour</source>
        <translation>小时</translation>
    </message>
    <message>
        <source>Add it to the list</source>
        <translation>添加到列表</translation>
    </message>
    <message>
        <source>Nothing: take it as blank</source>
        <translation>无含义：按空白处理</translation>
    </message>
    <message>
        <source>“{heading}” says yes of some rows and no of others. Are any to be left out?</source>
        <translation>“{heading}”有的行为是，有的行为否。要排除哪些行吗？</translation>
    </message>
    <message>
        <source>Leave out those that say “{value}”</source>
        <translation>排除为“{value}”的行</translation>
    </message>
    <message>
        <source>Plan with them all</source>
        <translation>全部参与排车</translation>
    </message>
    <message>
        <source>Many names here contain that of a product: {names}. Do they mean it?</source>
        <translation>这里有多个名称包含油品名：{names}。它们就是该油品吗？</translation>
    </message>
    <message>
        <source>Yes, all of them</source>
        <translation>是，全部都是</translation>
    </message>
    <message>
        <source>Ask about each</source>
        <translation>逐个询问</translation>
    </message>
    <message>
        <source>Both this sheet and {other} list trucks under the same code. Are they the same trucks?</source>
        <translation>此表与 {other} 中有编号相同的车辆。它们是同一批车吗？</translation>
    </message>
    <message>
        <source>Other trucks: keep both</source>
        <translation>是不同的车：都保留</translation>
    </message>
    <message>
        <source>A station orders one product from two depots. Are those two deliveries?</source>
        <translation>有加油站从两个油库订了同一种油品。是分两次配送吗？</translation>
    </message>
    <message>
        <source>Two deliveries, each from its depot</source>
        <translation>分两次配送，各从其油库发油</translation>
    </message>
    <message>
        <source>One delivery, from either depot</source>
        <translation>合为一次配送，任一油库均可</translation>
    </message>
    <message>
        <source>Going by the heading, the coordinates are {datum}.</source>
        <translation>根据表头，坐标系为 {datum}。</translation>
    </message>
    <message>
        <source>The depot counts in {unit}. Name this file&apos;s unit in its headings instead.</source>
        <translation>本油库的单位是 {unit}。请改为在此文件的表头中注明其单位。</translation>
    </message>
    <message>
        <source>No products are listed, so they were taken from the files.</source>
        <translation>未列出油品，已从文件中提取。</translation>
    </message>
    <message>
        <source>The depot has another kind of coordinates. Use one kind throughout.</source>
        <translation>本油库使用另一种坐标。请统一使用一种。</translation>
    </message>
    <message>
        <source>Day first</source>
        <translation>日在前</translation>
    </message>
    <message>
        <source>Month first</source>
        <translation>月在前</translation>
    </message>
    <message>
        <source>In “{text}”, does the day or the month come first?</source>
        <translation>“{text}”是日在前还是月在前？</translation>
    </message>
    <message>
        <source>{other} has other sales for the same tanks and days. Do the two files add up?</source>
        <translation>{other} 中同一油罐、同一天的销量与此不同。两个文件要相加吗？</translation>
    </message>
    <message>
        <source>These may be sales of a week or a month, or a running total. What is each figure?</source>
        <translation>这些可能是周销量、月销量或累计销量。每个数字是什么？</translation>
    </message>
    <message>
        <source>The first or the last day has only some of its hours, so its sales count as unknown.</source>
        <translation>第一天或最后一天只有部分时段的数据，该日销量按未知处理。</translation>
    </message>
    <message>
        <source>As ordered: {total} {unit} ({products}).</source>
        <translation>原订货量：{total} {unit}（{products}）。</translation>
    </message>
    <message>
        <source>Turning {given} into {unit} needs the density of {product}. What is it, in kg/L?</source>
        <translation>把{given}换算为{unit}需要 {product} 的密度。是多少 kg/L？</translation>
    </message>
    <message>
        <source>The usual ones for all: {densities}</source>
        <translation>全部采用常用密度：{densities}</translation>
    </message>
    <message>
        <source>The trucks&apos; weight limits need the density of {product}. What is it, in kg/L?</source>
        <translation>核算车辆载重需要 {product} 的密度。是多少 kg/L？</translation>
    </message>
    <message>
        <source>No fuel weighs {density} kg/L.</source>
        <translation>没有密度为 {density} kg/L 的油品。</translation>
    </message>
    <message>
        <source>Rounding of tonnes (%)</source>
        <translation>吨折升取整容差（%）</translation>
    </message>
    <message>
        <source>Kind</source>
        <translation>车辆类别</translation>
    </message>
    <message>
        <source>Such as Semi. An imported list of stations may allow or bar trucks by their kind.</source>
        <translation>例如半挂。导入的加油站台账可按类别允许或禁止车辆进站。</translation>
    </message>
    <message>
        <source>Trucks of types with no limit</source>
        <translation>不限数量车型（外雇）用车</translation>
    </message>
    <message>
        <source>{count} trucks serve as much, at a cost of {share} %: {types}.</source>
        <translation>{count} 辆车能送完同样多，成本 {share}%：{types}。</translation>
    </message>
    <message>
        <source>A difference of up to {share} % may be the search&apos;s own spread.</source>
        <translation>{share}% 以内的差别可能只是求解本身的波动。</translation>
    </message>
    <message>
        <source>Sums over {count} days</source>
        <translation>{count} 天合计</translation>
    </message>
    <message>
        <source>{product} for {station} is locked to {truck}.</source>
        <translation>{station} 的 {product} 已锁定在 {truck} 上。</translation>
    </message>
    <message>
        <source>The time now. No loading is planned for earlier. Blank: 0:00.</source>
        <translation>当前时间。新排的趟次不早于此时发油。留空：0:00。</translation>
    </message>
    <message>
        <source>Delivered (t)</source>
        <translation>配送量（吨）</translation>
    </message>
    <message>
        <source>{quantity} ({tonnes} t)</source>
        <translation>{quantity}（{tonnes} 吨）</translation>
    </message>
    <message>
        <source>At departure</source>
        <translation>出发时</translation>
    </message>
    <message>
        <source>After {station}</source>
        <translation>{station} 卸后</translation>
    </message>
    <message>
        <source>At most</source>
        <translation>上限</translation>
    </message>
    <message>
        <source>At least, of the whole weight</source>
        <translation>占整车重量的下限</translation>
    </message>
    <message>
        <source>Worked out from the depot&apos;s figures for a truck at rest. This is no certificate.</source>
        <translation>按油库提供的数据静态计算，不能作为合规证明。</translation>
    </message>
    <message>
        <source>Axle loads</source>
        <translation>轴荷</translation>
    </message>
    <message>
        <source>Diesel follows petrol in compartment {numbers}. Drain it, and load slowly.</source>
        <translation>{numbers}号仓上次装汽油，本次改装柴油。请先放净，再低速发油。</translation>
    </message>
    <message>
        <source>There are too many deliveries to list. A report on a shorter period has them.</source>
        <translation>配送记录太多，未逐笔列出。缩短报表期间即可列出。</translation>
    </message>
    <message>
        <source>Trip {trip} begins with a pump-out: {load}.</source>
        <translation>第 {trip} 趟发油前先回罐：{load}。</translation>
    </message>
    <message>
        <source>traffic, or times that vary</source>
        <translation>路况或用时波动</translation>
    </message>
    <message>
        <source>The answers are saved. Next time, add: --mapping {name}</source>
        <translation>回答已保存。下次请加上：--mapping {name}</translation>
    </message>
    <message>
        <source>Type its number, or = and an answer of your own:</source>
        <translation>请输入序号，或输入 = 加上您自己的答案：</translation>
    </message>
    <message>
        <source>{sheet} is read as {role}:</source>
        <translation>{sheet} 按{role}读取：</translation>
    </message>
    <message>
        <source>Type a column&apos;s letter to change it, or press Enter to go on:</source>
        <translation>输入列的字母可修改该列，按回车继续：</translation>
    </message>
    <message>
        <source>What is “{heading}”?</source>
        <translation>“{heading}”是什么？</translation>
    </message>
    <message>
        <source>Type its number:</source>
        <translation>请输入序号：</translation>
    </message>
    <message>
        <source>{number}  {answer}</source>
        <translation>{number}  {answer}</translation>
    </message>
    <message>
        <source>On a terminal, VRPUS asks and saves the answers. Otherwise, copy the entry beside each answer into one text file, and name that with --mapping. An entry may be edited.</source>
        <translation>在终端中运行时，VRPUS 会逐个提问并保存回答。否则，请把各答案旁的条目复制到一个文本文件中，再用 --mapping 指定该文件。条目可以修改。</translation>
    </message>
    <message>
        <source>yesterday {time}</source>
        <translation>昨天 {time}</translation>
    </message>
    <message>
        <source>Another quantity is delivered. Each 1,000 of it costs {before} before, and {after} after.</source>
        <translation>两者配送量不同。每 1,000 配送量的成本：之前 {before}，之后 {after}。</translation>
    </message>
    <message>
        <source>No smaller fleet serves as much for the same cost.</source>
        <translation>更小的车队都不能以同样的成本送完同样多。</translation>
    </message>
    <message>
        <source>Axle loads ({unit})</source>
        <translation>轴荷（{unit}）</translation>
    </message>
    <message>
        <source>Rows of actuals: {count}.</source>
        <translation>实际记录：{count} 行。</translation>
    </message>
    <message>
        <source>Each column of figures is a product</source>
        <translation>每个数字列各是一种油品</translation>
    </message>
    <message>
        <source>Where they differ, take {sheet}</source>
        <translation>不一致时以 {sheet} 为准</translation>
    </message>
    <message>
        <source>Km from the depot</source>
        <translation>距油库（公里）</translation>
    </message>
    <message>
        <source>These sales have no date. Of which day are they?</source>
        <translation>这些销量没有日期。是哪一天的？</translation>
    </message>
    <message>
        <source>{first}… ({count} in all)</source>
        <translation>{first} 等 {count}</translation>
    </message>
    <message>
        <source>It is locked to {truck}, which has no place for it. Unlock it.</source>
        <translation>这一单锁定在 {truck} 上，但该车排不下。请解除锁定。</translation>
    </message>
    <message>
        <source>a calendar</source>
        <translation>日历</translation>
    </message>
    <message>
        <source>Calendar sheet, column Closed</source>
        <translation>日历表，“不收发油”列</translation>
    </message>
    <message>
        <source>The Calendar closes {place} on {date}.</source>
        <translation>按日历，{place} 在 {date} 不收发油。</translation>
    </message>
    <message>
        <source>The Calendar cannot apply, because the day has no Date. Give one in Settings.</source>
        <translation>当天没有日期，日历不起作用。请在设置中填写日期。</translation>
    </message>
    <message>
        <source>This row changes nothing. Fill in Closed or Sales factor.</source>
        <translation>此行不起作用。请填写“不收发油”或“销量系数”。</translation>
    </message>
    <message>
        <source>A depot has no sales, so this Sales factor changes nothing.</source>
        <translation>油库没有销量，此销量系数不起作用。</translation>
    </message>
    <message>
        <source>Closed holds for every product, not only for this one.</source>
        <translation>“不收发油”对所有油品生效，不只是这一种。</translation>
    </message>
    <message>
        <source>Extra cover (days)</source>
        <translation>额外备货（天）</translation>
    </message>
    <message>
        <source>Today brings the tanks so many days&apos; sales more, or below 0 less. Blank: 0.</source>
        <translation>今天给油罐多送这么多天的销量；小于 0 则少送。空白：0。</translation>
    </message>
    <message>
        <source>“{name}” is neither a listed station nor a depot.</source>
        <translation>“{name}”既不是已有的加油站，也不是油库。</translation>
    </message>
    <message>
        <source>This is before the row&apos;s Day.</source>
        <translation>早于本行的日期。</translation>
    </message>
    <message>
        <source>Its tank is read at {time}, and no truck can unload there after that.</source>
        <translation>该油罐的计量时间为 {time}，此后没有车辆能在该站卸油。</translation>
    </message>
    <message>
        <source>Tanks sheet, {station} and {product}, Read at</source>
        <translation>油罐表，{station} 的 {product}，计量时间</translation>
    </message>
    <message>
        <source>No room: the trucks carry {room} on all their trips, and {wanted} is needed.</source>
        <translation>运力不足：各车全部车次共可运 {room}，而需要 {wanted}。</translation>
    </message>
    <message>
        <source>Not planned: {station}, {product}. Its tank has no reading.</source>
        <translation>未安排：{station}，{product}。该油罐没有读数。</translation>
    </message>
    <message>
        <source>Estimated at {least} to {most}: no good reading for {hours} h. Type the Stock if you know it.</source>
        <translation>估计库存为 {least} 至 {most}：已有 {hours} 小时没有可靠读数。如知道实际库存，请填写。</translation>
    </message>
    <message>
        <source>{truck} has room for it, but would work {minutes} min, and the shift is {shift} min.</source>
        <translation>{truck} 装得下，但需工作 {minutes} 分钟，而班次为 {shift} 分钟。</translation>
    </message>
    <message>
        <source>Tanks whose own hours were learnt: {count}.</source>
        <translation>已得出各时段销量占比的油罐：{count} 个。</translation>
    </message>
    <message>
        <source>Hourly shares (%)</source>
        <translation>各时段占比（%）</translation>
    </message>
    <message>
        <source>Of a day&apos;s sales, in equal periods from 0:00, separated by commas. Blank: the usual hours.</source>
        <translation>从 0:00 起各等长时段占全天销量的比例，以逗号分隔。留空：按一般规律。</translation>
    </message>
    <message>
        <source>Could wait, but is expected to cost less today, or to level the week.</source>
        <translation>可以再等，但今天送预计更省，或能均衡一周运量。</translation>
    </message>
    <message>
        <source>An unexpected error stopped VRPUS.</source>
        <translation>VRPUS 因意外错误而停止。</translation>
    </message>
    <message>
        <source>{name} could not be saved. {reason}</source>
        <translation>无法保存 {name}。{reason}</translation>
    </message>
    <message>
        <source>The disk is full at {folder}. Earlier saves are whole. Make room, then try again.</source>
        <translation>{folder} 所在的磁盘已满。以前保存的内容完好。请腾出空间后重试。</translation>
    </message>
    <message>
        <source>The disk is full. Earlier saves are whole. Make room, then try again.</source>
        <translation>磁盘已满。以前保存的内容完好。请腾出空间后重试。</translation>
    </message>
    <message>
        <source>These close shortly before they open, so they count as open through the night: {names}. For 5 in the afternoon, type 17:00.</source>
        <translation>以下地点的结束时间略早于开始时间，已按通宵开放处理：{names}。如果是下午 5 点，请输入 17:00。</translation>
    </message>
    <message>
        <source>The Date, {date}, is more than half a year ahead. Check it.</source>
        <translation>日期 {date} 在半年以后，请核对。</translation>
    </message>
    <message>
        <source>Several rows for one depot and product were added up: {names}.</source>
        <translation>同一油库、同一油品的多行已合计：{names}。</translation>
    </message>
    <message>
        <source>{fault} For no limit, leave it blank.</source>
        <translation>{fault}如不设限，请留空。</translation>
    </message>
    <message>
        <source>On duty for {hours} h with no break or wait of {minutes} min.</source>
        <translation>连续在岗 {hours} 小时，其间没有 {minutes} 分钟以上的休息或等待。</translation>
    </message>
    <message>
        <source>{remark} Also over {hours} h: {trucks}.</source>
        <translation>{remark}超过 {hours} 小时的还有：{trucks}。</translation>
    </message>
    <message>
        <source>Needed today: loading at {depot} begins at {time}.</source>
        <translation>今天需要出车：{time} 在{depot}开始发油。</translation>
    </message>
    <message>
        <source>Rest between shifts (h)</source>
        <translation>班次间休息（小时）</translation>
    </message>
    <message>
        <source>Early starts go to drivers who have rested so long, and less gets a warning. Blank: 11.</source>
        <translation>早班优先排给已休息这么久的司机，休息不足时给出提醒。留空：11。</translation>
    </message>
    <message>
        <source>What it holds as the day begins. 0: it is empty, and last held that product.</source>
        <translation>当天开始时仓内的余油。0：空仓，上次装的是该油品。</translation>
    </message>
    <message>
        <source>None: they stand across the top</source>
        <translation>都不是：它们横排在表头</translation>
    </message>
    <message>
        <source>This sheet was read turned, so “row 3” in a note means its column C.</source>
        <translation>此表按行列对调读取，因此提示中的“第 3 行”指它的 C 列。</translation>
    </message>
    <message>
        <source>An order imported by weight may be cut by this much to save a compartment. Blank: 0.</source>
        <translation>按重量导入的订单，为少占一个仓最多可削减的比例。留空：0。</translation>
    </message>
    <message>
        <source>This depot is no longer there: another window has removed it, or restored a backup. To keep the open day, use Depot &gt; Keep as a new depot.</source>
        <translation>这个油库已不存在：另一个窗口删除了它，或恢复了备份。要保留当前这一天，请用“油库 &gt; 存为新油库”。</translation>
    </message>
    <message>
        <source>do not assume the usual hours, trips and costs for what a company&apos;s files leave out</source>
        <translation>公司文件未写明的时间、趟数和成本，不采用常用值</translation>
    </message>
    <message>
        <source>Assumed for {line}</source>
        <translation>采用常用值 — {line}</translation>
    </message>
    <message>
        <source>The stations seem to stand across the top, so the table was turned. What does it hold?</source>
        <translation>加油站似乎横排在表头，因此已将此表行列对调。此表是什么内容？</translation>
    </message>
    <message>
        <source>What is meant by “{text}”, and by others like it?</source>
        <translation>“{text}”及同类数字表示多少？</translation>
    </message>
    <message>
        <source>Some notes name a time: {notes}. Must those orders arrive by then?</source>
        <translation>有些备注写了时间：{notes}。这些订单必须在该时间前送到吗？</translation>
    </message>
    <message>
        <source>Yes, by then</source>
        <translation>是，须按时送到</translation>
    </message>
    <message>
        <source>No, they are only notes</source>
        <translation>否，只是备注</translation>
    </message>
    <message>
        <source>These orders do not suit compartments of about {size}. Which unit are they in?</source>
        <translation>这些订单与约 {size} 的仓容不相称。它们用的是什么单位？</translation>
    </message>
    <message>
        <source>Going by “{heading}”, every tank is all but empty. Which unit is it in?</source>
        <translation>按“{heading}”列，每个油罐都几乎是空的。此列用的是什么单位？</translation>
    </message>
    <message>
        <source>The decimal sign is “{sign}”</source>
        <translation>小数点是“{sign}”</translation>
    </message>
    <message>
        <source>Estimated: {tank} has no good reading, and gets {stock} from yesterday&apos;s Closing stock.</source>
        <translation>估算：{tank} 没有可靠读数，按昨日期末库存取 {stock}。</translation>
    </message>
    <message>
        <source>Not planned: {station}, {product}, {tank}. It has no reading.</source>
        <translation>未安排：{station}，{product}，{tank}。该罐没有读数。</translation>
    </message>
    <message>
        <source>{station} has no tank “{number}” for {product}, so this reading is not used. Its tanks are {tanks}.</source>
        <translation>{station} 的 {product} 没有编号为“{number}”的油罐，该读数未采用。已登记的油罐是 {tanks}。</translation>
    </message>
    <message>
        <source>Tank {number}</source>
        <translation>{number} 号罐</translation>
    </message>
    <message>
        <source>{tank}, about: {before} → {after}</source>
        <translation>{tank}，约：{before} → {after}</translation>
    </message>
    <message>
        <source>{text} → {tanks}</source>
        <translation>{text} → {tanks}</translation>
    </message>
    <message>
        <source>With no meter, each compartment must go whole into one tank. Those of {product} at {station} have room for {rooms} by then.</source>
        <translation>车辆没有流量计，每个仓必须整仓卸入一个油罐。届时 {station} 的 {product} 各罐空容为 {rooms}。</translation>
    </message>
    <message>
        <source>The tank&apos;s number. Blank: the row stands for all the station&apos;s tanks of the product.</source>
        <translation>油罐的编号。留空：本行代表该站此油品的全部油罐。</translation>
    </message>
    <message>
        <source>The safe fill level.</source>
        <translation>安全容量，即允许装到的最大量。</translation>
    </message>
    <message>
        <source>Read as a total</source>
        <translation>仅有合计数</translation>
    </message>
    <message>
        <source>Yes: Stock is only a share of the product&apos;s total, so no drop names a tank. Blank: no.</source>
        <translation>是：库存只是按罐容分摊的油品合计数，因此卸油不指定油罐。留空：否。</translation>
    </message>
    <message>
        <source>{place} has {product} twice. Give each row its own Tank number, or add them up in one.</source>
        <translation>{place} 的 {product} 出现了两次。请为每行填写不同的油罐号，或合并为一行。</translation>
    </message>
    <message>
        <source>about {stock}</source>
        <translation>约 {stock}</translation>
    </message>
    <message>
        <source>A station bears the cost that it adds to its trips, and not a share by quantity.</source>
        <translation>各站按它给所在趟次平均增加的成本分摊，而不是按油量分摊。</translation>
    </message>
    <message>
        <source>Amount = charged × (base + rate × km) + fees. A trip below the least load is charged as if it carried that. A quantity marked * was not recorded, and is as planned.</source>
        <translation>金额 = 计费量 ×（基价 + 里程单价 × 公里）+ 附加费。不足保底量的趟次按保底量计。标 * 的数量没有实际记录，按计划计。</translation>
    </message>
    <message>
        <source>{quantity} does not fit onto the {held} that was still aboard. If that was pumped out, enter it as returned from the trip before, or correct the table Aboard.</source>
        <translation>仓内还有余油 {held}，装不下 {quantity}。如果余油已回罐，请在上一趟登记回罐量，或修改“车上余油”表。</translation>
    </message>
    <message>
        <source>Still aboard: {fuel}.</source>
        <translation>车上还有：{fuel}。</translation>
    </message>
    <message>
        <source>Trip {trip} now unloads at {stop}.</source>
        <translation>第 {trip} 趟卸油改为：{stop}。</translation>
    </message>
    <message>
        <source>{remark} The compartments must be emptied in their order.</source>
        <translation>{remark}各仓须按顺序卸油。</translation>
    </message>
    <message>
        <source>It has no reading. With no estimate either, it is not planned.</source>
        <translation>没有读数。若也无法估算，则不安排配送。</translation>
    </message>
    <message>
        <source>Compartment {number} still holds {quantity} of {product}.</source>
        <translation>{number}号仓有余油 {product} {quantity}。</translation>
    </message>
    <message>
        <source>{held} Add only {more}.</source>
        <translation>{held}只需再发 {more}。</translation>
    </message>
    <message>
        <source>{held} Add nothing.</source>
        <translation>{held}不用再发。</translation>
    </message>
    <message>
        <source>{count} trucks bring what must go, but put {quantity} off until other days.</source>
        <translation>{count} 辆能送完必须送的，但有 {quantity} 要推到以后再送。</translation>
    </message>
    <message>
        <source>A fleet of {count} leaves {quantity} more unserved.</source>
        <translation>减到 {count} 辆时，未配送增加 {quantity}。</translation>
    </message>
    <message>
        <source>A fleet of {count} serves {quantity} more: {types}.</source>
        <translation>增到 {count} 辆可多送 {quantity}：{types}。</translation>
    </message>
    <message>
        <source>{truck} is already loaded or gone, but there is no truck type {name}. List that type again.</source>
        <translation>{truck} 已发油或已出车，但车型 {name} 已不存在。请把该车型加回来。</translation>
    </message>
    <message>
        <source>Times at risk of being missed</source>
        <translation>可能误点的次数</translation>
    </message>
    <message>
        <source>Stops, loadings and shifts that risk being late: {after} in place of {before}.</source>
        <translation>可能误点的到站、发油和收车：由 {before} 次变为 {after} 次。</translation>
    </message>
    <message>
        <source>{station} is shut, and did not take {quantity} of {product} from {truck}.</source>
        <translation>{station} 今天不收油，{truck} 上的 {product} 有 {quantity} 没有卸下。</translation>
    </message>
    <message>
        <source>This is {km} km from {depot}. Check that both have X and Y in km, not in metres.</source>
        <translation>此处距 {depot} {km} 公里。请检查两者的 X、Y 坐标是否都以公里为单位，而不是米。</translation>
    </message>
</context>
<context>
    <name>ActualsDialog</name>
    <message>
        <source>Actuals of {trip}</source>
        <translation>实际：{trip}</translation>
    </message>
    <message>
        <source>Quantity</source>
        <translation>数量</translation>
    </message>
    <message>
        <source>Arrive</source>
        <translation>到达</translation>
    </message>
    <message>
        <source>Begin</source>
        <translation>开始</translation>
    </message>
    <message>
        <source>Leave</source>
        <translation>离开</translation>
    </message>
    <message>
        <source>km</source>
        <translation>公里</translation>
    </message>
    <message>
        <source>Note</source>
        <translation>备注</translation>
    </message>
    <message>
        <source>&amp;Record</source>
        <translation>记录(&amp;R)</translation>
    </message>
    <message>
        <source>The driver called in &amp;this order</source>
        <translation>司机就是按这个顺序送的(&amp;T)</translation>
    </message>
    <message>
        <source>Grey figures are those expected. Type over any that differ, and leave the rest.</source>
        <translation>灰色数字是预计值。只需改写不同的，其余不用填。</translation>
    </message>
    <message>
        <source>Loaded at {place}</source>
        <translation>{place} 实发</translation>
    </message>
    <message>
        <source>Received by {place}</source>
        <translation>{place} 实收</translation>
    </message>
    <message>
        <source>Returned to {place}</source>
        <translation>{place} 回罐</translation>
    </message>
    <message>
        <source>{line}, {column}: {text}</source>
        <translation>{line}，{column}：{text}</translation>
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
        <translation>仅适用于简单情形：一种车型、每车一趟、仓专用、不限收油时间。</translation>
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
    <name>Autosave</name>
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
        <translation>新的一天</translation>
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
    <name>AxlesDialog</name>
    <message>
        <source>Axles of {name}</source>
        <translation>{name} 的轴荷</translation>
    </message>
    <message>
        <source>Rigid</source>
        <translation>单体罐车</translation>
    </message>
    <message>
        <source>Tractor and semi-trailer</source>
        <translation>牵引车加半挂车</translation>
    </message>
    <message>
        <source>Compartment 1 is at the &amp;rear</source>
        <translation>1号仓在车尾(&amp;R)</translation>
    </message>
    <message>
        <source>Also for the other &amp;types with the same compartments ({count})</source>
        <translation>同时用于分仓相同的其他车型（{count} 个）(&amp;T)</translation>
    </message>
    <message>
        <source>Use these axles</source>
        <translation>采用</translation>
    </message>
    <message>
        <source>Empty load</source>
        <translation>空载轴荷</translation>
    </message>
    <message>
        <source>Max load</source>
        <translation>最大轴荷</translation>
    </message>
    <message>
        <source>Least (%)</source>
        <translation>最小占比（%）</translation>
    </message>
    <message>
        <source>This is a static model from your figures, and no certificate.</source>
        <translation>这是按您填写的数据做的静态计算，不能作为合规证明。</translation>
    </message>
    <message>
        <source>C  Length of the tank (m)</source>
        <translation>C  罐体长度（米）</translation>
    </message>
    <message>
        <source>Steer</source>
        <translation>转向轴</translation>
    </message>
    <message>
        <source>Drive</source>
        <translation>驱动轴</translation>
    </message>
    <message>
        <source>Trailer</source>
        <translation>挂车</translation>
    </message>
    <message>
        <source>A  Kingpin to the middle of the trailer&apos;s axles (m)</source>
        <translation>A  牵引销至挂车轴组中心（米）</translation>
    </message>
    <message>
        <source>B  Kingpin to the front of the tank (m; below 0 if ahead)</source>
        <translation>B  牵引销至罐体前端（米，在销前为负）</translation>
    </message>
    <message>
        <source>D  Wheelbase of the tractor (m)</source>
        <translation>D  牵引车轴距（米）</translation>
    </message>
    <message>
        <source>E  Kingpin ahead of the drive axle (m)</source>
        <translation>E  鞍座前置距（米）</translation>
    </message>
    <message>
        <source>Front</source>
        <translation>前轴</translation>
    </message>
    <message>
        <source>Rear</source>
        <translation>后轴</translation>
    </message>
    <message>
        <source>A  Front axle to the middle of the rear axles (m)</source>
        <translation>A  前轴至后轴组中心（米）</translation>
    </message>
    <message>
        <source>B  Front axle to the front of the tank (m)</source>
        <translation>B  前轴至罐体前端（米）</translation>
    </message>
    <message>
        <source>A full load of {product}, as it is emptied from compartment 1 on:</source>
        <translation>满载 {product}，从1号仓起依次卸空：</translation>
    </message>
    <message>
        <source>After {number}</source>
        <translation>{number}号仓卸后</translation>
    </message>
    <message>
        <source>Full</source>
        <translation>满载</translation>
    </message>
    <message>
        <source>VRPUS will choose loads that keep these limits after every stop.</source>
        <translation>VRPUS 配载时会保证每站卸油后都符合这些限值。</translation>
    </message>
    <message>
        <source>Give every length in metres, and each axle&apos;s load on the empty truck.</source>
        <translation>请填写各项长度（米）和各轴的空载轴荷。</translation>
    </message>
    <message>
        <source>The empty truck breaks its own limits. {fault}</source>
        <translation>空车就已不符合限值。{fault}</translation>
    </message>
    <message>
        <source>The compartments are numbered from the unsafe end: emptied the other way round, the truck stays better balanced. Number them from the other end, or VRPUS may have to carry less.</source>
        <translation>仓号是从不安全的一端编起的：反过来卸，车辆更平衡。请从另一端编号，否则 VRPUS 可能只能少装。</translation>
    </message>
</context>
<context>
    <name>Banner</name>
    <message>
        <source>What changed…</source>
        <translation>查看变化…</translation>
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
        <source>Show me</source>
        <translation>去看看</translation>
    </message>
    <message>
        <source>⚠ To correct or complete before solving: {count}.</source>
        <translation>⚠ 排车前还有 {count} 处需要改正或补全。</translation>
    </message>
    <message>
        <source>This is a sample day to try things on. Press Solve, or set up your own depot.</source>
        <translation>这是供试用的示例。请点击“排车”，或建立自己的油库。</translation>
    </message>
    <message>
        <source>⚠ Orders have lost their truck. Update plan finds them another.</source>
        <translation>⚠ 有订单没有车了。点击“更新方案”为它们另行派车。</translation>
    </message>
    <message>
        <source>Start from now</source>
        <translation>从现在开始排</translation>
    </message>
    <message>
        <source>⚠ The first loading, at {time} today, is already past. Is the date right?</source>
        <translation>⚠ 第一次发油在今天 {time}，这个时间已经过了。日期对吗？</translation>
    </message>
    <message>
        <source>⚠ Promises broken: {count}. {first}</source>
        <translation>⚠ 晚于约定：{count} 单。{first}</translation>
    </message>
    <message>
        <source>Compare the offers…</source>
        <translation>比较方案…</translation>
    </message>
    <message>
        <source>⚠ A stop will be late, or fuel stays aboard. Update plan may find a remedy.</source>
        <translation>⚠ 有站次将迟到，或车上留有余油。“更新方案”也许能补救。</translation>
    </message>
    <message>
        <source>Also on offer. {offers}</source>
        <translation>另有方案可选。{offers}</translation>
    </message>
    <message>
        <source>Trucks whose sheets change: {trucks}</source>
        <translation>派车单有变化的车辆：{trucks}</translation>
    </message>
    <message>
        <source>{offer}: cost {cost}, sheets {count}, promises broken {broken}.</source>
        <translation>{offer}：成本 {cost}，派车单变动 {count} 张，晚于约定 {broken} 单。</translation>
    </message>
</context>
<context>
    <name>CallList</name>
    <message>
        <source>Mark as told</source>
        <translation>标为已通知</translation>
    </message>
    <message>
        <source>Who must be told</source>
        <translation>通知清单</translation>
    </message>
    <message>
        <source>Told</source>
        <translation>已通知</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>名称</translation>
    </message>
    <message>
        <source>Telephone</source>
        <translation>电话</translation>
    </message>
    <message>
        <source>&amp;Mark as told</source>
        <translation>标为已通知(&amp;M)</translation>
    </message>
    <message>
        <source>Copy as &amp;text</source>
        <translation>复制为文字(&amp;T)</translation>
    </message>
    <message>
        <source>Copy as &amp;picture</source>
        <translation>复制为图片(&amp;P)</translation>
    </message>
    <message>
        <source>Print &amp;arrival times…</source>
        <translation>打印到站时间(&amp;A)…</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>关闭</translation>
    </message>
    <message>
        <source>A copy has the selected drivers&apos; trips and stations&apos; times, or else every station&apos;s times.</source>
        <translation>复制的是所选司机的行程和所选加油站的到站时间；未选择时为全部加油站的到站时间。</translation>
    </message>
    <message>
        <source>Driver</source>
        <translation>司机</translation>
    </message>
    <message>
        <source>Station</source>
        <translation>加油站</translation>
    </message>
    <message>
        <source>Nothing new</source>
        <translation>没有变化</translation>
    </message>
    <message>
        <source>Must hear of a change: {changed}.  Not yet told: {new}.</source>
        <translation>有变化需通知：{changed}&#x3000;尚未通知：{new}</translation>
    </message>
    <message>
        <source>Copied. Paste it into a message.</source>
        <translation>已复制，可粘贴到微信等消息中。</translation>
    </message>
    <message>
        <source>What to say, or in grey what was said</source>
        <translation>通知内容（灰色为已通知的内容）</translation>
    </message>
</context>
<context>
    <name>Canvas</name>
    <message>
        <source>Out of date</source>
        <translation>方案已过期</translation>
    </message>
</context>
<context>
    <name>CarryOverDialog</name>
    <message>
        <source>Unserved orders</source>
        <translation>未配送订单</translation>
    </message>
    <message>
        <source>Station</source>
        <translation>加油站</translation>
    </message>
    <message>
        <source>Product</source>
        <translation>油品</translation>
    </message>
    <message>
        <source>Unserved</source>
        <translation>未配送</translation>
    </message>
    <message>
        <source>Ordered today</source>
        <translation>今日已订</translation>
    </message>
    <message>
        <source>Mark their stations as &amp;urgent</source>
        <translation>把这些站标为紧急(&amp;U)</translation>
    </message>
    <message>
        <source>The ticked quantities are added to today&apos;s orders.</source>
        <translation>勾选的数量将加到今日订单中。</translation>
    </message>
    <message>
        <source>Carry over</source>
        <translation>转入今天</translation>
    </message>
</context>
<context>
    <name>CarryOverNotice</name>
    <message>
        <source>Carry over</source>
        <translation>转入今天</translation>
    </message>
    <message>
        <source>Choose which</source>
        <translation>逐单选择</translation>
    </message>
    <message>
        <source>Orders left unserved on {date}: {count} ({quantity}).</source>
        <translation>{date} 有 {count} 个订单未配送（{quantity}）。</translation>
    </message>
    <message>
        <source>Ordered again today, and so not added twice: {count}.</source>
        <translation>其中 {count} 个今天已重新下单，不会重复添加。</translation>
    </message>
    <message>
        <source>Do not carry over</source>
        <translation>不转入</translation>
    </message>
</context>
<context>
    <name>ChangesDialog</name>
    <message>
        <source>What changed</source>
        <translation>方案变化</translation>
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
        <source>Total cost</source>
        <translation>总成本</translation>
    </message>
    <message>
        <source>Unserved orders</source>
        <translation>未配送订单</translation>
    </message>
    <message>
        <source>Before</source>
        <translation>之前</translation>
    </message>
    <message>
        <source>After</source>
        <translation>之后</translation>
    </message>
    <message>
        <source>Change</source>
        <translation>变化</translation>
    </message>
    <message>
        <source>Moved</source>
        <translation>调动</translation>
    </message>
    <message>
        <source>Added</source>
        <translation>新排入</translation>
    </message>
    <message>
        <source>Now unserved</source>
        <translation>转为未配送</translation>
    </message>
    <message>
        <source>Cancelled</source>
        <translation>已取消</translation>
    </message>
    <message>
        <source>New quantity</source>
        <translation>数量变更</translation>
    </message>
    <message>
        <source>Station</source>
        <translation>加油站</translation>
    </message>
    <message>
        <source>Product</source>
        <translation>油品</translation>
    </message>
    <message>
        <source>New time</source>
        <translation>时间变动</translation>
    </message>
    <message>
        <source>Trucks whose sheets change: {trucks}</source>
        <translation>派车单有变化的车辆：{trucks}</translation>
    </message>
    <message>
        <source>Other depot</source>
        <translation>改换油库</translation>
    </message>
    <message>
        <source>New departure</source>
        <translation>发车时间变更</translation>
    </message>
    <message>
        <source>Fewest changes</source>
        <translation>改动最少</translation>
    </message>
    <message>
        <source>Balanced</source>
        <translation>均衡</translation>
    </message>
    <message>
        <source>Any changes</source>
        <translation>不限改动</translation>
    </message>
    <message>
        <source>&amp;Use this plan</source>
        <translation>采用此方案(&amp;U)</translation>
    </message>
    <message>
        <source>Promises broken</source>
        <translation>晚于约定的订单</translation>
    </message>
    <message>
        <source>Sheets changed</source>
        <translation>有变动的派车单</translation>
    </message>
    <message>
        <source>Orders moved off working trucks</source>
        <translation>正常车辆被调走的订单</translation>
    </message>
    <message>
        <source>Urgent promise broken</source>
        <translation>紧急站晚于约定</translation>
    </message>
    <message>
        <source>Promise broken</source>
        <translation>晚于约定</translation>
    </message>
</context>
<context>
    <name>ChangesNotice</name>
    <message>
        <source>Keep for every day</source>
        <translation>长期保留</translation>
    </message>
    <message>
        <source>Today only</source>
        <translation>仅限今天</translation>
    </message>
    <message>
        <source>Review</source>
        <translation>查看</translation>
    </message>
    <message>
        <source>This is the depot&apos;s first day: all but the orders is kept for every day.</source>
        <translation>这是油库的第一天：除订单外，所有内容都长期保留。</translation>
    </message>
    <message>
        <source>This day belongs to no depot, so it is not kept in the history.</source>
        <translation>这一天不属于任何油库，不会记入历史。</translation>
    </message>
    <message>
        <source>Today only: {changes}</source>
        <translation>仅限今天：{changes}</translation>
    </message>
    <message>
        <source>For every day, once saved: {changes}</source>
        <translation>保存后长期有效：{changes}</translation>
    </message>
    <message>
        <source>, </source>
        <translation>、</translation>
    </message>
    <message>
        <source>In the workshop: {trucks}</source>
        <translation>维修中：{trucks}</translation>
    </message>
    <message>
        <source>; </source>
        <translation>；</translation>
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
        <source>Show the &amp;log file</source>
        <translation>显示日志文件(&amp;L)</translation>
    </message>
    <message>
        <source>&amp;About VRPUS</source>
        <translation>关于 VRPUS(&amp;A)</translation>
    </message>
    <message>
        <source>&amp;New day</source>
        <translation>新的一天(&amp;N)</translation>
    </message>
    <message>
        <source>&amp;Open…</source>
        <translation>打开(&amp;O)…</translation>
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
        <translation>预览并打印配送总览、发油单和派车单</translation>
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
        <translation>排车(&amp;S)</translation>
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
        <translation>重新排车(&amp;S)</translation>
    </message>
    <message>
        <source>&amp;Clear plan and locks</source>
        <translation>清除方案和锁定(&amp;C)</translation>
    </message>
    <message>
        <source>Filter ro&amp;ws</source>
        <translation>筛选(&amp;L)</translation>
    </message>
    <message>
        <source>The depot&apos;s stations and trucks, to type the orders in</source>
        <translation>带出油库的加油站和车辆，手工填写订单</translation>
    </message>
    <message>
        <source>Save the day as one Excel workbook, and in the depot&apos;s history</source>
        <translation>把这一天存为一个 Excel 工作簿，并记入历史</translation>
    </message>
    <message>
        <source>Set up a &amp;new depot…</source>
        <translation>建立新油库(&amp;N)…</translation>
    </message>
    <message>
        <source>&amp;Keep as a new depot…</source>
        <translation>存为新油库(&amp;K)…</translation>
    </message>
    <message>
        <source>&amp;Changes to the depot…</source>
        <translation>与油库资料的差异(&amp;C)…</translation>
    </message>
    <message>
        <source>Choose what holds for every day</source>
        <translation>选择哪些改动长期有效</translation>
    </message>
    <message>
        <source>&amp;Drivers and workshop…</source>
        <translation>司机与维修(&amp;D)…</translation>
    </message>
    <message>
        <source>Plates, drivers, and days out of use</source>
        <translation>车牌号、司机和停驶日期</translation>
    </message>
    <message>
        <source>Station&apos;s &amp;last deliveries…</source>
        <translation>本站最近的配送(&amp;L)…</translation>
    </message>
    <message>
        <source>&amp;History…</source>
        <translation>历史(&amp;H)…</translation>
    </message>
    <message>
        <source>Saved days, and the report for a period</source>
        <translation>保存过的每一天，以及任意时段的报表</translation>
    </message>
    <message>
        <source>Rena&amp;me the depot…</source>
        <translation>重命名油库(&amp;M)…</translation>
    </message>
    <message>
        <source>Remo&amp;ve the depot…</source>
        <translation>删除油库(&amp;V)…</translation>
    </message>
    <message>
        <source>&amp;Back up…</source>
        <translation>备份(&amp;B)…</translation>
    </message>
    <message>
        <source>All depots, days and import answers in one file</source>
        <translation>把所有油库、历史和导入设置存为一个文件</translation>
    </message>
    <message>
        <source>Re&amp;store a backup…</source>
        <translation>从备份恢复(&amp;S)…</translation>
    </message>
    <message>
        <source>Remem&amp;bered import answers…</source>
        <translation>记住的导入设置(&amp;B)…</translation>
    </message>
    <message>
        <source>Sample with tan&amp;ks</source>
        <translation>主动配送示例(&amp;K)</translation>
    </message>
    <message>
        <source>VRPUS decides who gets fuel, from the stations&apos; stocks</source>
        <translation>由 VRPUS 根据各站库存决定给谁送油</translation>
    </message>
    <message>
        <source>Plan from tan&amp;k levels…</source>
        <translation>主动配送(&amp;K)…</translation>
    </message>
    <message>
        <source>Give the stations&apos; tanks, and let VRPUS decide who gets fuel</source>
        <translation>登记各站油罐，由 VRPUS 决定给谁送油</translation>
    </message>
    <message>
        <source>&amp;File</source>
        <translation>文件(&amp;F)</translation>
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
        <source>&amp;Depot</source>
        <translation>油库(&amp;D)</translation>
    </message>
    <message>
        <source>&amp;View</source>
        <translation>视图(&amp;V)</translation>
    </message>
    <message>
        <source>&amp;Help</source>
        <translation>帮助(&amp;H)</translation>
    </message>
    <message>
        <source>&amp;Recent files</source>
        <translation>最近的文件(&amp;R)</translation>
    </message>
    <message>
        <source>&amp;Go to another depot</source>
        <translation>切换油库(&amp;G)</translation>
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
        <source>&amp;Who must be told…</source>
        <translation>通知清单(&amp;W)…</translation>
    </message>
    <message>
        <source>Drivers and stations, with what changed since each was last told</source>
        <translation>司机和加油站，以及上次通知以来的变化</translation>
    </message>
    <message>
        <source>Copy trip as text</source>
        <translation>复制本趟为文字</translation>
    </message>
    <message>
        <source>Copy trip as picture</source>
        <translation>复制本趟为图片</translation>
    </message>
    <message>
        <source>Fit the plan to what has changed, with a choice of few changes or low cost</source>
        <translation>按变化更新方案，可在改动少与成本低之间选择</translation>
    </message>
    <message>
        <source>Plans for 80, 90 and 95 % on time, side by side</source>
        <translation>并排比较准点率为 80%、90% 和 95% 的方案</translation>
    </message>
    <message>
        <source>A saved plan, a workbook, or several of your own files</source>
        <translation>已保存的方案、工作簿，或您自己的几个文件</translation>
    </message>
    <message>
        <source>&amp;Import files…</source>
        <translation>导入文件(&amp;I)…</translation>
    </message>
    <message>
        <source>Orders, tank readings, or a newer list of stations, trucks, tanks or distances</source>
        <translation>订单、油罐库存，或更新后的加油站、车辆、油罐、运距台账</translation>
    </message>
    <message>
        <source>From your own lists of stations and trucks, or by typing</source>
        <translation>导入公司现有的加油站和车辆台账，或手工填写</translation>
    </message>
    <message>
        <source>&amp;Report and studies…</source>
        <translation>报表与方案分析(&amp;R)…</translation>
    </message>
    <message>
        <source>What being &amp;on time costs…</source>
        <translation>准点率与成本(&amp;O)…</translation>
    </message>
    <message>
        <source>L&amp;earn from past days…</source>
        <translation>从以往记录学习(&amp;E)…</translation>
    </message>
    <message>
        <source>Speeds, traffic and times as the facts show them</source>
        <translation>按实际记录校正车速、路况和装卸时间</translation>
    </message>
    <message>
        <source>One day&apos;s dispatching, step by step</source>
        <translation>一步一步完成一天的调度</translation>
    </message>
    <message>
        <source>Second &amp;folder for daily backups</source>
        <translation>每日备份的第二个文件夹(&amp;F)</translation>
    </message>
    <message>
        <source>Brings back depots and days from an earlier date or another PC</source>
        <translation>找回以前某天或另一台电脑上的油库和历史</translation>
    </message>
</context>
<context>
    <name>ConfirmDialog</name>
    <message>
        <source>Import {name}</source>
        <translation>导入 {name}</translation>
    </message>
    <message>
        <source>Assume the &amp;usual values for what the files do not say</source>
        <translation>文件里没有的项目采用常用值(&amp;U)</translation>
    </message>
    <message>
        <source>&amp;More by hand</source>
        <translation>更多手动设置(&amp;M)</translation>
    </message>
    <message>
        <source>Filter rows, give constants, and say what the file&apos;s words mean</source>
        <translation>筛选行、填写固定值，说明文件里的用词是什么意思</translation>
    </message>
    <message>
        <source>&amp;Load choices…</source>
        <translation>载入选择(&amp;L)…</translation>
    </message>
    <message>
        <source>&amp;Save choices…</source>
        <translation>保存选择(&amp;S)…</translation>
    </message>
    <message>
        <source>&amp;Add to the day&apos;s orders</source>
        <translation>追加到当天订单(&amp;A)</translation>
    </message>
    <message>
        <source>&amp;Whose coordinates?</source>
        <translation>坐标来自哪家地图？(&amp;W)</translation>
    </message>
    <message>
        <source>&amp;Import</source>
        <translation>导入(&amp;I)</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>确定</translation>
    </message>
    <message>
        <source>&amp;Replace the day&apos;s orders</source>
        <translation>替换当天订单(&amp;R)</translation>
    </message>
    <message>
        <source>Check the columns and the totals. A layout that you confirm is not asked about again.</source>
        <translation>请核对各列和合计。确认过的表格格式，以后不再询问。</translation>
    </message>
    <message>
        <source>The day has orders already: {count}. Add keeps them, and Replace removes them.</source>
        <translation>当天已有 {count} 个订单。“追加”会保留它们，“替换”会删除它们。</translation>
    </message>
    <message>
        <source>Load choices</source>
        <translation>载入选择</translation>
    </message>
    <message>
        <source>Mappings (*.json)</source>
        <translation>对应关系 (*.json)</translation>
    </message>
    <message>
        <source>Save choices</source>
        <translation>保存选择</translation>
    </message>
    <message>
        <source>Answer what is marked in yellow below, and the totals follow.</source>
        <translation>请先回答下方标黄的问题，再核对合计。</translation>
    </message>
    <message>
        <source>Remo&amp;ve what the list no longer has</source>
        <translation>删除新台账里已没有的(&amp;V)</translation>
    </message>
    <message>
        <source>(not read)</source>
        <translation>（不读取）</translation>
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
    <name>DateButton</name>
    <message>
        <source>The day of delivery. Click to change it</source>
        <translation>配送日期，点击可更改</translation>
    </message>
    <message>
        <source>No date</source>
        <translation>未设日期</translation>
    </message>
</context>
<context>
    <name>DatumChoice</name>
    <message>
        <source>Choose…</source>
        <translation>请选择…</translation>
    </message>
    <message>
        <source>Amap or Tencent (GCJ-02)</source>
        <translation>高德或腾讯（GCJ-02）</translation>
    </message>
    <message>
        <source>Baidu (BD-09)</source>
        <translation>百度（BD-09）</translation>
    </message>
    <message>
        <source>GPS or OpenStreetMap (WGS-84)</source>
        <translation>GPS 或 OpenStreetMap（WGS-84）</translation>
    </message>
</context>
<context>
    <name>DayController</name>
    <message>
        <source>Clear plan</source>
        <translation>清除方案</translation>
    </message>
    <message>
        <source>These files list stations and trucks. Are they those of “{depot}”?</source>
        <translation>这些文件列出了加油站和车辆。它们属于“{depot}”吗？</translation>
    </message>
    <message>
        <source>&amp;Yes: bring it up to date</source>
        <translation>是，更新它的资料(&amp;Y)</translation>
    </message>
    <message>
        <source>&amp;No: set up another depot</source>
        <translation>不是，另建一个油库(&amp;N)</translation>
    </message>
    <message>
        <source>Import</source>
        <translation>导入</translation>
    </message>
    <message>
        <source>For which day are these files?</source>
        <translation>这些文件是哪一天的？</translation>
    </message>
</context>
<context>
    <name>Days</name>
    <message>
        <source>Keep as a new depot</source>
        <translation>存为新油库</translation>
    </message>
    <message>
        <source>&amp;Replace it with this one</source>
        <translation>用当前内容替换(&amp;R)</translation>
    </message>
    <message>
        <source>Change the date</source>
        <translation>更改日期</translation>
    </message>
    <message>
        <source>Drivers and workshop</source>
        <translation>司机与维修</translation>
    </message>
    <message>
        <source>The plan for {date} has gone out, and this one is different.</source>
        <translation>{date} 的计划已经下发，而当前计划与它不同。</translation>
    </message>
    <message>
        <source>The history holds another saving of {date}, perhaps from another window.</source>
        <translation>历史记录中已有 {date} 的另一份存档，可能来自另一个窗口。</translation>
    </message>
    <message>
        <source>Which is to be the real day? The other stays in the history as a version of it.</source>
        <translation>以哪一份为当天的正式记录？另一份会作为版本保留在历史记录中。</translation>
    </message>
    <message>
        <source>Keep this one as a &amp;trial</source>
        <translation>当前计划只作试算(&amp;T)</translation>
    </message>
</context>
<context>
    <name>DeliveryLines</name>
    <message>
        <source>These are the first {count} lines. Choose one row, or a shorter period.</source>
        <translation>这里只显示前 {count} 行。请选择其中一项，或缩短期间。</translation>
    </message>
</context>
<context>
    <name>Depot</name>
    <message>
        <source>Apart from its orders, this day is just like the depot.</source>
        <translation>除订单外，这一天与油库资料完全一致。</translation>
    </message>
    <message>
        <source>Drivers and workshop</source>
        <translation>司机与维修</translation>
    </message>
    <message>
        <source>Learn from past days</source>
        <translation>从以往记录学习</translation>
    </message>
</context>
<context>
    <name>Depots</name>
    <message>
        <source>Today&apos;s automatic backup could not be made.</source>
        <translation>今天的自动备份未能完成。</translation>
    </message>
    <message>
        <source>Your depots are kept in {folder}, which is on a network or in OneDrive. They can be damaged there. Have them kept on this PC&apos;s own disk, and send only the daily backups to that place.</source>
        <translation>油库资料保存在 {folder}，该位置在网络共享或 OneDrive 中，资料可能损坏。请改存到本机磁盘，只把每日备份放到该位置。</translation>
    </message>
    <message>
        <source>Today&apos;s backup is made, but could not be copied to the second folder.</source>
        <translation>今天的备份已完成，但未能复制到第二个文件夹。</translation>
    </message>
    <message>
        <source>VRPUS cannot keep its settings, import answers or recovery copy. Save your work often.</source>
        <translation>VRPUS 无法保存设置、导入答案或恢复副本。请经常保存。</translation>
    </message>
    <message>
        <source>Your depots could not be opened. Workbooks still work.</source>
        <translation>无法打开您的油库。工作簿仍可使用。</translation>
    </message>
</context>
<context>
    <name>DetailsDialog</name>
    <message>
        <source>Details</source>
        <translation>详情</translation>
    </message>
    <message>
        <source>Truck</source>
        <translation>车辆</translation>
    </message>
    <message>
        <source>Driver</source>
        <translation>司机</translation>
    </message>
    <message>
        <source>From</source>
        <translation>起点</translation>
    </message>
    <message>
        <source>Until</source>
        <translation>结束日期</translation>
    </message>
    <message>
        <source>Shift</source>
        <translation>工时</translation>
    </message>
    <message>
        <source>Trips</source>
        <translation>趟次</translation>
    </message>
    <message>
        <source>Stops</source>
        <translation>站次</translation>
    </message>
    <message>
        <source>km</source>
        <translation>公里</translation>
    </message>
    <message>
        <source>Cost</source>
        <translation>成本</translation>
    </message>
    <message>
        <source>Way of changing the plan</source>
        <translation>调整方式</translation>
    </message>
    <message>
        <source>Tries</source>
        <translation>尝试次数</translation>
    </message>
    <message>
        <source>Improved</source>
        <translation>改进次数</translation>
    </message>
    <message>
        <source>Success (%)</source>
        <translation>成功率（%）</translation>
    </message>
    <message>
        <source>Best so far</source>
        <translation>刷新最好方案</translation>
    </message>
    <message>
        <source>Tries that made the plan at hand cheaper</source>
        <translation>使当前方案成本下降的尝试次数</translation>
    </message>
    <message>
        <source>Tries that beat every plan before them</source>
        <translation>优于此前所有方案的尝试次数</translation>
    </message>
    <message>
        <source>Drivers&apos; hours</source>
        <translation>司机工时</translation>
    </message>
    <message>
        <source>Cost and bound</source>
        <translation>成本与下界</translation>
    </message>
    <message>
        <source>Cost {total}: trucks {fixed}, distance {distance}, hours {hours}, stops {stops}.</source>
        <translation>成本 {total}：出车 {fixed}，里程 {distance}，工时 {hours}，停站 {stops}。</translation>
    </message>
    <message>
        <source>Each try takes some orders out of the plan and puts them back in another way.</source>
        <translation>每次尝试都从方案中取出一些订单，再换一种方式放回。</translation>
    </message>
    <message>
        <source>The search made {tries} tries in {seconds} s.</source>
        <translation>本次搜索用时 {seconds} 秒，共尝试 {tries} 次。</translation>
    </message>
    <message>
        <source>Always driving to the nearest order costs {cost}.</source>
        <translation>每次都就近配送的成本为 {cost}。</translation>
    </message>
</context>
<context>
    <name>DifferencesDialog</name>
    <message>
        <source>Changes to the depot</source>
        <translation>与油库资料的差异</translation>
    </message>
    <message>
        <source>Keep for every day</source>
        <translation>长期保留</translation>
    </message>
    <message>
        <source>In the depot</source>
        <translation>油库资料</translation>
    </message>
    <message>
        <source>In this day</source>
        <translation>这一天</translation>
    </message>
    <message>
        <source>&amp;Save the depot</source>
        <translation>保存油库资料(&amp;S)</translation>
    </message>
    <message>
        <source>Tick &amp;all</source>
        <translation>全选(&amp;A)</translation>
    </message>
    <message>
        <source>Tick what “{depot}” should keep for every day. The rest holds for this day only.</source>
        <translation>勾选“{depot}”要长期保留的内容，其余只对这一天有效。</translation>
    </message>
</context>
<context>
    <name>DriversDialog</name>
    <message>
        <source>Drivers and workshop</source>
        <translation>司机与维修</translation>
    </message>
    <message>
        <source>Workshop from</source>
        <translation>维修开始日</translation>
    </message>
    <message>
        <source>Last day there</source>
        <translation>维修最后一天</translation>
    </message>
    <message>
        <source>Send the selected truck to the &amp;workshop</source>
        <translation>所选车辆送修(&amp;W)</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>确定</translation>
    </message>
    <message>
        <source>The last day is before the first.</source>
        <translation>最后一天早于开始日。</translation>
    </message>
    <message>
        <source>Plates and people are printed on the sheets. A truck in the workshop gets no trips.</source>
        <translation>车牌和人员会印在单据上。维修中的车辆不派车。</translation>
    </message>
</context>
<context>
    <name>EditCommands</name>
    <message>
        <source>&amp;Trip</source>
        <translation>趟次(&amp;T)</translation>
    </message>
    <message>
        <source>Move to…</source>
        <translation>移到…</translation>
    </message>
    <message>
        <source>Move earlier</source>
        <translation>往前移</translation>
    </message>
    <message>
        <source>Move later</source>
        <translation>往后移</translation>
    </message>
    <message>
        <source>Move to a new truck</source>
        <translation>移到新增车辆</translation>
    </message>
    <message>
        <source>Take off the truck</source>
        <translation>从车上撤下</translation>
    </message>
    <message>
        <source>Change quantity…</source>
        <translation>修改数量…</translation>
    </message>
    <message>
        <source>Set departure…</source>
        <translation>指定发车时间…</translation>
    </message>
    <message>
        <source>Load this trip at</source>
        <translation>这一趟的发油油库</translation>
    </message>
    <message>
        <source>Show only this</source>
        <translation>只看这一项</translation>
    </message>
    <message>
        <source>Change the depot of {trip}</source>
        <translation>改换油库：{trip}</translation>
    </message>
    <message>
        <source>Set the departure of {trip}</source>
        <translation>指定发车时间：{trip}</translation>
    </message>
    <message>
        <source>Change the quantity of {what}</source>
        <translation>修改数量：{what}</translation>
    </message>
    <message>
        <source>Now: {quantity}</source>
        <translation>现为 {quantity}</translation>
    </message>
    <message>
        <source>Locked</source>
        <translation>锁定</translation>
    </message>
    <message>
        <source>A locked order stays on its truck. A locked trip keeps its orders and its departure</source>
        <translation>锁定的订单不换车；锁定的趟次不改订单和发车时间</translation>
    </message>
    <message>
        <source>Already loaded or gone</source>
        <translation>已发油或已出车</translation>
    </message>
    <message>
        <source>The trip leaves at this time, and is locked.</source>
        <translation>这一趟按此时间发车，并被锁定。</translation>
    </message>
</context>
<context>
    <name>EditController</name>
    <message>
        <source>Stop the search before changing the plan by hand.</source>
        <translation>请先停止排车，再手动调整方案。</translation>
    </message>
    <message>
        <source>The input has changed. Update the plan before changing it by hand.</source>
        <translation>输入数据已改动。请先更新方案，再手动调整。</translation>
    </message>
    <message>
        <source>Move {what}</source>
        <translation>移动 {what}</translation>
    </message>
    <message>
        <source>Take {truck} out of service</source>
        <translation>停用 {truck}</translation>
    </message>
    <message>
        <source>Put {truck} back in service</source>
        <translation>恢复使用 {truck}</translation>
    </message>
    <message>
        <source>Unlock {what}</source>
        <translation>解除锁定 {what}</translation>
    </message>
    <message>
        <source>Lock {what}</source>
        <translation>锁定 {what}</translation>
    </message>
    <message>
        <source>{what} is not loaded yet</source>
        <translation>{what} 尚未发油</translation>
    </message>
    <message>
        <source>{what} is loaded</source>
        <translation>{what} 已发油</translation>
    </message>
    <message>
        <source>{trip} went as planned</source>
        <translation>{trip} 按计划完成</translation>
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
    <name>Errors</name>
    <message>
        <source>VRPUS could not start. The details are in {path}.</source>
        <translation>VRPUS 无法启动。详细信息见 {path}。</translation>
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
    <name>FileController</name>
    <message>
        <source>Sample day</source>
        <translation>示例数据</translation>
    </message>
    <message>
        <source>New day</source>
        <translation>新的一天</translation>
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
        <source>Saved as {path}</source>
        <translation>已保存为 {path}</translation>
    </message>
    <message>
        <source>Plan {date}</source>
        <translation>配送方案 {date}</translation>
    </message>
    <message>
        <source>The unfinished day is saved in the depot “{depot}”, and is on the start page. No workbook was written: that needs the input to be complete.</source>
        <translation>未完成的内容已保存在“{depot}”中，可从起始页继续。数据补全之后才能存为工作簿。</translation>
    </message>
    <message>
        <source>Saved as {path}, and in the history</source>
        <translation>已保存为 {path}，并记入历史</translation>
    </message>
    <message>
        <source>The day is saved in the history.</source>
        <translation>这一天已记入历史。</translation>
    </message>
</context>
<context>
    <name>FilesPage</name>
    <message>
        <source>&amp;Choose files…</source>
        <translation>选择文件(&amp;C)…</translation>
    </message>
    <message>
        <source>&amp;Paste from Excel</source>
        <translation>从 Excel 粘贴(&amp;P)</translation>
    </message>
    <message>
        <source>The depot&apos;s &amp;name</source>
        <translation>油库名称(&amp;N)</translation>
    </message>
    <message>
        <source>&amp;Unit of quantities</source>
        <translation>数量单位(&amp;U)</translation>
    </message>
    <message>
        <source>&amp;Whose coordinates?</source>
        <translation>坐标来自哪家地图？(&amp;W)</translation>
    </message>
    <message>
        <source>Drop your files here</source>
        <translation>把文件拖到这里</translation>
    </message>
    <message>
        <source>Your own lists of stations, trucks, tanks, distances and orders, just as they are. Bring them together or one by one, now or later.</source>
        <translation>公司现有的加油站台账、车辆台账、油罐表、运距表和要货单，不用修改。可以一起导入，也可以逐个导入，以后再补也行。</translation>
    </message>
    <message>
        <source>Type or check</source>
        <translation>填写或核对</translation>
    </message>
    <message>
        <source>Where your files say nothing, this is assumed. Change it in the tabs, now or later.</source>
        <translation>文件里没有的项目按以下数值计。现在或以后都可以在各页修改。</translation>
    </message>
    <message>
        <source>Unit</source>
        <translation>单位</translation>
    </message>
    <message>
        <source>Change setting</source>
        <translation>更改设置</translation>
    </message>
</context>
<context>
    <name>FilterBar</name>
    <message>
        <source>Show only a truck, driver or station</source>
        <translation>只看某辆车、某位司机或某个加油站</translation>
    </message>
    <message>
        <source>Depot</source>
        <translation>油库</translation>
    </message>
    <message>
        <source>Broken rules only</source>
        <translation>只看违规</translation>
    </message>
    <message>
        <source>Show all</source>
        <translation>显示全部</translation>
    </message>
    <message>
        <source>All depots</source>
        <translation>全部油库</translation>
    </message>
    <message>
        <source>{shown} of {count} trucks</source>
        <translation>{count} 辆中的 {shown} 辆</translation>
    </message>
</context>
<context>
    <name>FirstDayDialog</name>
    <message>
        <source>Set up a depot</source>
        <translation>建立油库</translation>
    </message>
    <message>
        <source>&amp;Finish later</source>
        <translation>以后再填(&amp;F)</translation>
    </message>
    <message>
        <source>&amp;Discard</source>
        <translation>放弃(&amp;D)</translation>
    </message>
    <message>
        <source>&amp;Make the first plan</source>
        <translation>开始排车(&amp;M)</translation>
    </message>
    <message>
        <source>Your files</source>
        <translation>导入文件</translation>
    </message>
    <message>
        <source>Tanks</source>
        <translation>油罐</translation>
    </message>
    <message>
        <source>My depot</source>
        <translation>我的油库</translation>
    </message>
    <message>
        <source>Keep what you have so far?</source>
        <translation>保留已有的内容吗？</translation>
    </message>
    <message>
        <source>Import</source>
        <translation>导入</translation>
    </message>
    <message>
        <source>&amp;Make the depot</source>
        <translation>建立油库(&amp;M)</translation>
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
    <message>
        <source>Edit cell</source>
        <translation>编辑单元格</translation>
    </message>
    <message>
        <source>Fill right</source>
        <translation>向右填充</translation>
    </message>
    <message>
        <source>Fill ri&amp;ght</source>
        <translation>向右填充(&amp;G)</translation>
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
    <name>Help</name>
    <message>
        <source>VRPUS {version}
Plans a fuel depot&apos;s daily deliveries by multi-compartment tankers.

It never connects to a network. It uses Qt under the GNU LGPL, version 3.</source>
        <translation>VRPUS {version}
为油库安排多仓油罐车的每日配送。

本程序从不联网。所用的 Qt 遵循 GNU LGPL 第 3 版。</translation>
    </message>
</context>
<context>
    <name>HistoryDialog</name>
    <message>
        <source>History of {depot}</source>
        <translation>{depot}的历史</translation>
    </message>
    <message>
        <source>Saved &amp;days</source>
        <translation>每日记录(&amp;D)</translation>
    </message>
    <message>
        <source>&amp;Report</source>
        <translation>报表(&amp;R)</translation>
    </message>
    <message>
        <source>St&amp;udies</source>
        <translation>方案分析(&amp;U)</translation>
    </message>
</context>
<context>
    <name>Importing</name>
    <message>
        <source>Workbooks and text ({patterns});;All files (*)</source>
        <translation>工作簿和文本 ({patterns});;所有文件 (*)</translation>
    </message>
    <message>
        <source>Clipboard</source>
        <translation>剪贴板</translation>
    </message>
    <message>
        <source>From the cli&amp;pboard</source>
        <translation>从剪贴板(&amp;P)</translation>
    </message>
    <message>
        <source>From a &amp;file…</source>
        <translation>从文件(&amp;F)…</translation>
    </message>
    <message>
        <source>Reading {name}…</source>
        <translation>正在读取 {name}…</translation>
    </message>
    <message>
        <source>The clipboard holds a table. Import that, or a file?</source>
        <translation>剪贴板中有一张表。导入它，还是导入文件？</translation>
    </message>
    <message>
        <source>Choose one file or several</source>
        <translation>选择一个或多个文件</translation>
    </message>
    <message>
        <source>{name} could not be read. Nothing was changed.</source>
        <translation>无法读取 {name}，未做任何更改。</translation>
    </message>
</context>
<context>
    <name>InputTabs</name>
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
        <source>Settings</source>
        <translation>设置</translation>
    </message>
    <message>
        <source>Stations and orders</source>
        <translation>加油站与订单</translation>
    </message>
    <message>
        <source>More</source>
        <translation>更多</translation>
    </message>
</context>
<context>
    <name>Labels</name>
    <message>
        <source>{hours} h {minutes:02}</source>
        <translation>{hours}时{minutes:02}分</translation>
    </message>
</context>
<context>
    <name>LastDeliveries</name>
    <message>
        <source>Last deliveries to {station}: {deliveries}</source>
        <translation>{station} 最近的配送：{deliveries}</translation>
    </message>
</context>
<context>
    <name>LastDeliveriesDialog</name>
    <message>
        <source>Last deliveries to {station}</source>
        <translation>{station} 最近的配送</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>日期</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>时间</translation>
    </message>
    <message>
        <source>Product</source>
        <translation>油品</translation>
    </message>
    <message>
        <source>Quantity</source>
        <translation>数量</translation>
    </message>
    <message>
        <source>Truck</source>
        <translation>车辆</translation>
    </message>
    <message>
        <source>No earlier saved day has a delivery to this station.</source>
        <translation>此前的记录中没有对该站的配送。</translation>
    </message>
</context>
<context>
    <name>LateDialog</name>
    <message>
        <source>{truck} is late</source>
        <translation>{truck} 晚点</translation>
    </message>
    <message>
        <source>It has &amp;left the depot</source>
        <translation>已离开油库(&amp;L)</translation>
    </message>
    <message>
        <source>Station</source>
        <translation>加油站</translation>
    </message>
    <message>
        <source>Planned</source>
        <translation>计划</translation>
    </message>
    <message>
        <source>Expected</source>
        <translation>预计</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>确定</translation>
    </message>
    <message>
        <source>&amp;Minutes behind the plan</source>
        <translation>比计划晚几分钟(&amp;M)</translation>
    </message>
    <message>
        <source>The &amp;time is now</source>
        <translation>现在是(&amp;T)</translation>
    </message>
    <message>
        <source>later than {limit}</source>
        <translation>晚于 {limit}</translation>
    </message>
</context>
<context>
    <name>LessonsDialog</name>
    <message>
        <source>Change</source>
        <translation>变化</translation>
    </message>
    <message>
        <source>Before</source>
        <translation>之前</translation>
    </message>
    <message>
        <source>After</source>
        <translation>之后</translation>
    </message>
    <message>
        <source>Evidence</source>
        <translation>依据</translation>
    </message>
    <message>
        <source>&amp;Use the ticked figures</source>
        <translation>采用勾选的数值(&amp;U)</translation>
    </message>
</context>
<context>
    <name>LevelChart</name>
    <message>
        <source>The tank&apos;s level</source>
        <translation>油罐库存</translation>
    </message>
    <message>
        <source>Past level</source>
        <translation>历史库存</translation>
    </message>
    <message>
        <source>Forecast</source>
        <translation>预计库存</translation>
    </message>
    <message>
        <source>If sales are high</source>
        <translation>销量偏高时</translation>
    </message>
    <message>
        <source>Reserve</source>
        <translation>安全库存</translation>
    </message>
    <message>
        <source>Daily sales</source>
        <translation>日销量</translation>
    </message>
    <message>
        <source>Today</source>
        <translation>今天</translation>
    </message>
</context>
<context>
    <name>Lists</name>
    <message>
        <source>and {count} more</source>
        <translation>另有 {count} 个</translation>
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
</context>
<context>
    <name>Map</name>
    <message>
        <source>Depot</source>
        <translation>油库</translation>
    </message>
    <message>
        <source>Station</source>
        <translation>加油站</translation>
    </message>
    <message>
        <source>Unserved</source>
        <translation>未配送</translation>
    </message>
    <message>
        <source>Broken rule</source>
        <translation>违反规则</translation>
    </message>
    <message>
        <source>Yard</source>
        <translation>停车场</translation>
    </message>
    <message>
        <source>Empty run</source>
        <translation>空驶</translation>
    </message>
</context>
<context>
    <name>MapCanvas</name>
    <message>
        <source>Map</source>
        <translation>地图</translation>
    </message>
    <message>
        <source>Empty run</source>
        <translation>空驶</translation>
    </message>
</context>
<context>
    <name>MapView</name>
    <message>
        <source>Zoom in (+)</source>
        <translation>放大（+）</translation>
    </message>
    <message>
        <source>Zoom out (−)</source>
        <translation>缩小（−）</translation>
    </message>
    <message>
        <source>Show everything (Home)</source>
        <translation>显示全部（Home）</translation>
    </message>
</context>
<context>
    <name>MatrixModel</name>
    <message>
        <source>no road</source>
        <translation>不通</translation>
    </message>
    <message>
        <source>From {origin} to {target}: {fault} Nothing was changed.</source>
        <translation>从 {origin} 到 {target}：{fault}没有作任何更改。</translation>
    </message>
</context>
<context>
    <name>MatrixPage</name>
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
        <translation>每行是起点，每列是终点。括号中是推算值，知道实际数值时可直接填写。</translation>
    </message>
    <message>
        <source>{place}: {text}</source>
        <translation>{place}：{text}</translation>
    </message>
</context>
<context>
    <name>MoreColumns</name>
    <message>
        <source>More columns</source>
        <translation>更多列</translation>
    </message>
    <message>
        <source>{heading}, for one order</source>
        <translation>{heading}（单笔订单）</translation>
    </message>
</context>
<context>
    <name>MoveDialog</name>
    <message>
        <source>Move to</source>
        <translation>移到</translation>
    </message>
    <message>
        <source>Where to</source>
        <translation>移到何处</translation>
    </message>
    <message>
        <source>Cost</source>
        <translation>成本</translation>
    </message>
    <message>
        <source>km</source>
        <translation>公里</translation>
    </message>
    <message>
        <source>Move</source>
        <translation>移动</translation>
    </message>
    <message>
        <source>{truck}, a new trip</source>
        <translation>{truck}，新增一趟</translation>
    </message>
    <message>
        <source>A new truck: {name}</source>
        <translation>新增车辆：{name}</translation>
    </message>
    <message>
        <source>Unserved</source>
        <translation>未配送</translation>
    </message>
    <message>
        <source>Places still to try: {count}</source>
        <translation>还有 {count} 个位置待试算</translation>
    </message>
    <message>
        <source>On each trip the best position is taken.</source>
        <translation>在每趟中都取最佳位置。</translation>
    </message>
    <message>
        <source>Leaves</source>
        <translation>发车</translation>
    </message>
    <message>
        <source>Broken rules: {count}</source>
        <translation>违规 {count} 项</translation>
    </message>
</context>
<context>
    <name>MoveNote</name>
    <message>
        <source>{place} (a trip of its own)</source>
        <translation>{place}（单独一趟）</translation>
    </message>
    <message>
        <source>Cost {cost}, distance {km} km</source>
        <translation>成本 {cost}，里程 {km} 公里</translation>
    </message>
    <message>
        <source>And {count} more.</source>
        <translation>另有 {count} 条。</translation>
    </message>
    <message>
        <source>Mends a broken rule.</source>
        <translation>可消除一处违规。</translation>
    </message>
    <message>
        <source>Breaks no rule.</source>
        <translation>不违反任何规则。</translation>
    </message>
    <message>
        <source>{product} for {station} goes down to {quantity} to fit.</source>
        <translation>为了装得下，{station} 的 {product} 减为 {quantity}。</translation>
    </message>
    <message>
        <source>Drop it on a trip, a truck or the list of problems. Esc cancels.</source>
        <translation>拖到某一趟、某辆车或问题列表上。按 Esc 取消。</translation>
    </message>
    <message>
        <source>Trip {trip} then leaves at {time}.</source>
        <translation>第 {trip} 趟将改为 {time} 发车。</translation>
    </message>
</context>
<context>
    <name>NewTruckZone</name>
    <message>
        <source>Drop here for a new truck</source>
        <translation>拖到此处新增车辆</translation>
    </message>
    <message>
        <source>Drag an order, a stop or a trip here. The cheapest truck that suits is taken.</source>
        <translation>把订单、站点或趟次拖到这里，将选用合适且成本最低的车辆。</translation>
    </message>
</context>
<context>
    <name>NowDialog</name>
    <message>
        <source>What time is it?</source>
        <translation>现在几点？</translation>
    </message>
    <message>
        <source>The &amp;time is now</source>
        <translation>现在是(&amp;T)</translation>
    </message>
    <message>
        <source>&amp;Nothing has been loaded yet</source>
        <translation>还没有开始发油(&amp;N)</translation>
    </message>
    <message>
        <source>This is the plan for {date}.</source>
        <translation>这是 {date} 的方案。</translation>
    </message>
    <message>
        <source>The day is &amp;over</source>
        <translation>当天已结束(&amp;O)</translation>
    </message>
</context>
<context>
    <name>OnTimeDialog</name>
    <message>
        <source>What being on time costs</source>
        <translation>准点率与成本</translation>
    </message>
    <message>
        <source>Legs, loading and unloading vary by {variation} %. More slack costs more.</source>
        <translation>行驶、发油和卸油用时的波动为 {variation}%。余量留得越多，成本越高。</translation>
    </message>
    <message>
        <source>Variation is not set, so legs, loading and unloading are taken to vary by {variation} %.</source>
        <translation>尚未设置用时波动，这里按行驶、发油和卸油用时波动 {variation}% 计算。</translation>
    </message>
    <message>
        <source>Planned for</source>
        <translation>目标准点率</translation>
    </message>
    <message>
        <source>Cost</source>
        <translation>成本</translation>
    </message>
    <message>
        <source>Difference</source>
        <translation>差额</translation>
    </message>
    <message>
        <source>Trucks</source>
        <translation>车辆</translation>
    </message>
    <message>
        <source>Unserved</source>
        <translation>未配送</translation>
    </message>
    <message>
        <source>Lowest chance</source>
        <translation>最低把握</translation>
    </message>
    <message>
        <source>Late stops a day</source>
        <translation>日均迟到站次</translation>
    </message>
    <message>
        <source>Use this plan</source>
        <translation>采用此方案</translation>
    </message>
    <message>
        <source>This plan</source>
        <translation>当前方案</translation>
    </message>
</context>
<context>
    <name>OrdersModel</name>
    <message>
        <source>Unserved</source>
        <translation>未配送</translation>
    </message>
    <message>
        <source>Cancel orders</source>
        <translation>取消订单</translation>
    </message>
    <message>
        <source>{truck}, trip {number}</source>
        <translation>{truck}，第 {number} 趟</translation>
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
    <message>
        <source>Canc&amp;el orders</source>
        <translation>取消订单(&amp;E)</translation>
    </message>
    <message>
        <source>D&amp;elete rows</source>
        <translation>删除行(&amp;E)</translation>
    </message>
    <message>
        <source>The stations stay</source>
        <translation>加油站仍保留</translation>
    </message>
    <message>
        <source>{place}: {text}</source>
        <translation>{place}：{text}</translation>
    </message>
    <message>
        <source>Positions…</source>
        <translation>标注位置…</translation>
    </message>
    <message>
        <source>P&amp;osition…</source>
        <translation>位置(&amp;O)…</translation>
    </message>
</context>
<context>
    <name>OtherTables</name>
    <message>
        <source>Distances</source>
        <translation>距离</translation>
    </message>
    <message>
        <source>Times</source>
        <translation>行驶时间</translation>
    </message>
</context>
<context>
    <name>OutOfServiceDialog</name>
    <message>
        <source>Out of service</source>
        <translation>停用车辆</translation>
    </message>
    <message>
        <source>It broke down at</source>
        <translation>发生故障，时间</translation>
    </message>
    <message>
        <source>Take out and update plan</source>
        <translation>停用并更新方案</translation>
    </message>
    <message>
        <source>Take out only</source>
        <translation>仅停用</translation>
    </message>
    <message>
        <source>It finishes what is loaded, and no more</source>
        <translation>送完已发油的趟次后停用</translation>
    </message>
    <message>
        <source>It will not start</source>
        <translation>无法出车</translation>
    </message>
    <message>
        <source>The orders that {truck} has not delivered become unserved, and what is loaded stays aboard. The next day asks whether it is repaired and empty.</source>
        <translation>{truck} 尚未送达的订单改为未配送，已装的油留在车上。次日会询问是否已修好、余油是否已回罐。</translation>
    </message>
</context>
<context>
    <name>OvernightDialog</name>
    <message>
        <source>Trucks from the day before</source>
        <translation>前一天的车辆</translation>
    </message>
    <message>
        <source>It is repaired</source>
        <translation>已修好</translation>
    </message>
    <message>
        <source>It has been emptied</source>
        <translation>余油已回罐</translation>
    </message>
    <message>
        <source>Compartment {number}: {quantity} {unit} of {product}</source>
        <translation>{number}号仓：{product} {quantity} {unit}</translation>
    </message>
    <message>
        <source>It broke down.</source>
        <translation>发生过故障。</translation>
    </message>
    <message>
        <source>A truck that is not repaired gets no trips. Fuel that is still aboard is counted in the truck&apos;s first load, or pumped out before it.</source>
        <translation>未修好的车不排趟次。车上的余油计入第一趟的装载量，或在发油前先回罐。</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>确定</translation>
    </message>
</context>
<context>
    <name>OvernightNotice</name>
    <message>
        <source>Answer…</source>
        <translation>确认…</translation>
    </message>
    <message>
        <source>Trucks from the day before</source>
        <translation>前一天的车辆</translation>
    </message>
    <message>
        <source>⚠ Broken down or not empty after the last day: {trucks}.</source>
        <translation>⚠ 前一天有故障或留有余油：{trucks}。</translation>
    </message>
</context>
<context>
    <name>PeriodField</name>
    <message>
        <source>Last 30 days</source>
        <translation>最近 30 天</translation>
    </message>
    <message>
        <source>Last 7 days</source>
        <translation>最近 7 天</translation>
    </message>
    <message>
        <source>This month</source>
        <translation>本月</translation>
    </message>
    <message>
        <source>Last month</source>
        <translation>上月</translation>
    </message>
    <message>
        <source>This year</source>
        <translation>今年</translation>
    </message>
    <message>
        <source>Other dates</source>
        <translation>其他日期</translation>
    </message>
</context>
<context>
    <name>PlacingDialog</name>
    <message>
        <source>Positions</source>
        <translation>位置</translation>
    </message>
    <message>
        <source>Place</source>
        <translation>地点</translation>
    </message>
    <message>
        <source>Position</source>
        <translation>位置</translation>
    </message>
    <message>
        <source>Address</source>
        <translation>地址</translation>
    </message>
    <message>
        <source>Paste coordinates or a map link, or click on the map</source>
        <translation>粘贴坐标或地图链接，或在地图上点选</translation>
    </message>
    <message>
        <source>&amp;Set the position</source>
        <translation>设为该位置(&amp;S)</translation>
    </message>
    <message>
        <source>&amp;Position</source>
        <translation>位置(&amp;P)</translation>
    </message>
    <message>
        <source>&amp;Whose coordinates?</source>
        <translation>坐标来自哪家地图？(&amp;W)</translation>
    </message>
    <message>
        <source>&amp;Km by road from the depot</source>
        <translation>距油库公路里程（公里）(&amp;K)</translation>
    </message>
    <message>
        <source>no position yet</source>
        <translation>尚无位置</translation>
    </message>
    <message>
        <source>Position of {place}</source>
        <translation>{place} 的位置</translation>
    </message>
    <message>
        <source>Type how many km it is from the depot.</source>
        <translation>请填写该站距油库多少公里。</translation>
    </message>
    <message>
        <source>Edit cell</source>
        <translation>编辑单元格</translation>
    </message>
    <message>
        <source>Say whose coordinates these are. Maps of China differ by up to 1.4 km.</source>
        <translation>请选择坐标的来源。国内各地图的坐标最多相差 1.4 公里。</translation>
    </message>
</context>
<context>
    <name>PlanController</name>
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
    <message>
        <source>Update plan</source>
        <translation>更新方案</translation>
    </message>
    <message>
        <source>Improve</source>
        <translation>继续优化</translation>
    </message>
    <message>
        <source>Solve</source>
        <translation>排车</translation>
    </message>
    <message>
        <source>Every trip that is not locked may change.</source>
        <translation>未锁定的各趟都可能变动。</translation>
    </message>
    <message>
        <source>Trips that are loading or gone by {time} stay as they are: {frozen} of {trips}. Nothing else starts earlier.</source>
        <translation>全天 {trips} 趟中，{time} 前已发油或已发车的 {frozen} 趟保持不变，其余都不会早于这个时间。</translation>
    </message>
    <message>
        <source>Start from now</source>
        <translation>从现在开始排</translation>
    </message>
    <message>
        <source>Work out sales from the readings</source>
        <translation>由库存推算销量</translation>
    </message>
    <message>
        <source>It is now {time}</source>
        <translation>现在是 {time}</translation>
    </message>
</context>
<context>
    <name>PlanViewModel</name>
    <message>
        <source>{products} for {station}</source>
        <translation>{station} 的 {products}</translation>
    </message>
    <message>
        <source>{truck}, trip {trip}</source>
        <translation>{truck} 第 {trip} 趟</translation>
    </message>
    <message>
        <source>{km} km</source>
        <translation>{km} 公里</translation>
    </message>
    <message>
        <source>Unserved</source>
        <translation>未配送</translation>
    </message>
    <message>
        <source>Truck type: {name}</source>
        <translation>车型：{name}</translation>
    </message>
    <message>
        <source>Arrive {arrive}, unload from {unload}, leave {leave}</source>
        <translation>{arrive} 到达，{unload} 开始卸油，{leave} 离开</translation>
    </message>
    <message>
        <source>{depot}, bay {bay}</source>
        <translation>{depot}，{bay} 号鹤位</translation>
    </message>
    <message>
        <source>out of service</source>
        <translation>已停用</translation>
    </message>
    <message>
        <source>broke down at {time}</source>
        <translation>{time} 故障</translation>
    </message>
    <message>
        <source>Back in time on {chance} % of days</source>
        <translation>按时收车把握 {chance}%</translation>
    </message>
    <message>
        <source>On time on {chance} % of days</source>
        <translation>准点把握 {chance}%</translation>
    </message>
    <message>
        <source>{depot}, no free bay</source>
        <translation>{depot}，鹤位已满</translation>
    </message>
</context>
<context>
    <name>PreviewDialog</name>
    <message>
        <source>Print preview</source>
        <translation>打印预览</translation>
    </message>
    <message>
        <source>Day overview</source>
        <translation>当日配送总览</translation>
    </message>
    <message>
        <source>Driver sheets</source>
        <translation>派车单</translation>
    </message>
    <message>
        <source>All trucks</source>
        <translation>全部车辆</translation>
    </message>
    <message>
        <source>Print…</source>
        <translation>打印…</translation>
    </message>
    <message>
        <source>Save as PDF…</source>
        <translation>另存为 PDF…</translation>
    </message>
    <message>
        <source>Page width</source>
        <translation>页宽</translation>
    </message>
    <message>
        <source>Whole page</source>
        <translation>整页</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>关闭</translation>
    </message>
    <message>
        <source>Pages: {count}</source>
        <translation>共 {count} 页</translation>
    </message>
    <message>
        <source>Loading list</source>
        <translation>发油顺序表</translation>
    </message>
    <message>
        <source>A loading sheet for each trip</source>
        <translation>每趟一张发油单</translation>
    </message>
    <message>
        <source>Trucks</source>
        <translation>车辆</translation>
    </message>
    <message>
        <source>Only what changed since it was printed</source>
        <translation>只打印上次打印后有变化的</translation>
    </message>
    <message>
        <source>Trucks in the filter: {count}</source>
        <translation>筛选出的 {count} 辆车</translation>
    </message>
    <message>
        <source>Take back the sheets of these trucks, which have no trip now: {trucks}</source>
        <translation>以下车辆已没有任务，请收回其派车单：{trucks}</translation>
    </message>
    <message>
        <source>Nothing has changed.</source>
        <translation>没有变化。</translation>
    </message>
    <message>
        <source>Arrival times</source>
        <translation>到站时间表</translation>
    </message>
    <message>
        <source>A delivery note for each stop</source>
        <translation>每站一张送货单</translation>
    </message>
</context>
<context>
    <name>Printing</name>
    <message>
        <source>The plan is out of date. The pages will say so.</source>
        <translation>方案已过期，打印页上会注明。</translation>
    </message>
    <message>
        <source>The plan breaks rules. The pages will say so.</source>
        <translation>方案违反规则，打印页上会注明。</translation>
    </message>
    <message>
        <source>Go on all the same?</source>
        <translation>仍要继续吗？</translation>
    </message>
    <message>
        <source>Save as PDF</source>
        <translation>另存为 PDF</translation>
    </message>
    <message>
        <source>No printer is set up on this computer. Save a PDF instead?</source>
        <translation>这台电脑没有安装打印机。改存为 PDF 吗？</translation>
    </message>
    <message>
        <source>The printer did not take the pages. Check it, or save a PDF.</source>
        <translation>打印机未能接收打印任务。请检查打印机，或另存为 PDF。</translation>
    </message>
</context>
<context>
    <name>Printout</name>
    <message>
        <source>{heading} (continued)</source>
        <translation>{heading}（续）</translation>
    </message>
    <message>
        <source>Out of date: the input changed after this plan was made.</source>
        <translation>方案已过期：生成本方案后输入数据有改动。</translation>
    </message>
    <message>
        <source>Printed {when}</source>
        <translation>打印时间 {when}</translation>
    </message>
    <message>
        <source>Page {number} of {count}</source>
        <translation>第 {number} 页，共 {count} 页</translation>
    </message>
    <message>
        <source>Version {number} · {code}</source>
        <translation>第 {number} 版 · {code}</translation>
    </message>
</context>
<context>
    <name>ProofBar</name>
    <message>
        <source>Checking how good this plan is…</source>
        <translation>正在评估本方案离最优还有多远…</translation>
    </message>
    <message>
        <source>How good is it?</source>
        <translation>评估方案</translation>
    </message>
    <message>
        <source>Stop checking</source>
        <translation>停止评估</translation>
    </message>
    <message>
        <source>No plan that serves every order can cost less than {bound}.</source>
        <translation>配送全部订单的方案，成本不可能低于 {bound}。</translation>
    </message>
    <message>
        <source>Proved by a linear program over all possible trips, with some of the rules left out. The cheapest real plan usually costs more than this bound.</source>
        <translation>证明方法：放宽部分规则后，对所有可能的趟次求解线性规划。真正的最优方案通常高于这个下界。</translation>
    </message>
    <message>
        <source>Proved by branch and price over all possible routes.</source>
        <translation>证明方法：对所有可能的路线做分支定价。</translation>
    </message>
</context>
<context>
    <name>QPlatformTheme</name>
    <message>
        <source>Cancel</source>
        <translation>取消</translation>
    </message>
</context>
<context>
    <name>QuestionList</name>
    <message>
        <source>Choose…</source>
        <translation>请选择…</translation>
    </message>
    <message>
        <source>Use these &amp;densities</source>
        <translation>采用这些密度(&amp;D)</translation>
    </message>
    <message>
        <source>&amp;Leave out the rest</source>
        <translation>其余不导入(&amp;L)</translation>
    </message>
    <message>
        <source>Densities in kg/L, to turn tonnes into litres and to weigh the loads. They are kept.</source>
        <translation>请核对密度（千克/升），用于吨与升的换算和核算载重。只问这一次。</translation>
    </message>
    <message>
        <source>Add the rest as &amp;new</source>
        <translation>其余全部作为新增(&amp;N)</translation>
    </message>
</context>
<context>
    <name>ReadingCheck</name>
    <message>
        <source>Some tanks should be checked before they are planned:</source>
        <translation>排车前请先核对这些油罐：</translation>
    </message>
    <message>
        <source>&amp;Show them</source>
        <translation>查看(&amp;S)</translation>
    </message>
    <message>
        <source>&amp;Plan anyway</source>
        <translation>照常排车(&amp;P)</translation>
    </message>
</context>
<context>
    <name>RememberedDialog</name>
    <message>
        <source>Remembered answers</source>
        <translation>已记住的回答</translation>
    </message>
    <message>
        <source>&amp;Remove</source>
        <translation>删除(&amp;R)</translation>
    </message>
    <message>
        <source>(not read)</source>
        <translation>（不读取）</translation>
    </message>
    <message>
        <source>Sheets like {name}: {role}</source>
        <translation>与 {name} 同类的表：{role}</translation>
    </message>
    <message>
        <source>What you remove is asked again at the next import.</source>
        <translation>删除的内容在下次导入时会重新询问。</translation>
    </message>
    <message>
        <source>Nothing is remembered yet. The answers that you give in an import are listed here.</source>
        <translation>还没有记住任何回答。导入时的回答会列在这里。</translation>
    </message>
</context>
<context>
    <name>Report</name>
    <message>
        <source>Import report</source>
        <translation>导入报告</translation>
    </message>
    <message>
        <source>To correct</source>
        <translation>需要更正</translation>
    </message>
    <message>
        <source>Read</source>
        <translation>已读取</translation>
    </message>
    <message>
        <source>Changes to the depot</source>
        <translation>与油库资料的差异</translation>
    </message>
    <message>
        <source>Assumed or left out</source>
        <translation>所做的假定和略过的内容</translation>
    </message>
    <message>
        <source>The first rows, as they are understood</source>
        <translation>前几行的读取结果</translation>
    </message>
    <message>
        <source>{table} that the list no longer has, and that stay: {names}</source>
        <translation>新台账里已没有、暂予保留的{table}：{names}</translation>
    </message>
</context>
<context>
    <name>ReportPage</name>
    <message>
        <source>&amp;Save as Excel…</source>
        <translation>存为 Excel(&amp;S)…</translation>
    </message>
    <message>
        <source>Adding up…</source>
        <translation>正在汇总…</translation>
    </message>
    <message>
        <source>Chart: {what}</source>
        <translation>图表：{what}</translation>
    </message>
    <message>
        <source>No planned day was saved in this period.</source>
        <translation>这段时间没有保存过方案。</translation>
    </message>
    <message>
        <source>Report {first} to {last}</source>
        <translation>报表 {first} 至 {last}</translation>
    </message>
    <message>
        <source>Saved as {path}</source>
        <translation>已保存为 {path}</translation>
    </message>
    <message>
        <source>All &amp;lines…</source>
        <translation>全部明细(&amp;L)…</translation>
    </message>
    <message>
        <source>&amp;Carriers&apos; statements…</source>
        <translation>承运商对账单(&amp;C)…</translation>
    </message>
    <message>
        <source>Double-click a row to see its deliveries.</source>
        <translation>双击一行可查看其配送明细。</translation>
    </message>
    <message>
        <source>All deliveries</source>
        <translation>全部配送记录</translation>
    </message>
</context>
<context>
    <name>Road</name>
    <message>
        <source>OK</source>
        <translation>确定</translation>
    </message>
    <message>
        <source>The &amp;time is now</source>
        <translation>现在是(&amp;T)</translation>
    </message>
</context>
<context>
    <name>RoadCommands</name>
    <message>
        <source>&amp;Actuals</source>
        <translation>实际(&amp;A)</translation>
    </message>
    <message>
        <source>Trip went as planned</source>
        <translation>这一趟按计划完成</translation>
    </message>
    <message>
        <source>Took less, or other actuals…</source>
        <translation>少收，或录入其他实际…</translation>
    </message>
    <message>
        <source>Truck is late…</source>
        <translation>车辆晚点…</translation>
    </message>
    <message>
        <source>Truck is now at</source>
        <translation>车辆现已到达</translation>
    </message>
    <message>
        <source>Station is shut today</source>
        <translation>加油站今天不收油</translation>
    </message>
    <message>
        <source>Truck will not start, or has broken down…</source>
        <translation>车辆无法出车或途中故障…</translation>
    </message>
    <message>
        <source>Put back in service</source>
        <translation>恢复使用车辆</translation>
    </message>
    <message>
        <source>Swap trucks…</source>
        <translation>换车…</translation>
    </message>
    <message>
        <source>Swap drivers with</source>
        <translation>对调司机</translation>
    </message>
    <message>
        <source>All trips that are back went as planned</source>
        <translation>已回库的各趟都按计划完成</translation>
    </message>
    <message>
        <source>Import actuals…</source>
        <translation>导入实际…</translation>
    </message>
    <message>
        <source>The terminal&apos;s or the stations&apos; spreadsheet of what was loaded and received</source>
        <translation>油库或加油站的实发、实收表格</translation>
    </message>
    <message>
        <source>{truck} has arrived</source>
        <translation>{truck} 已到达</translation>
    </message>
    <message>
        <source>Close {station} for today</source>
        <translation>{station} 今天不收油</translation>
    </message>
    <message>
        <source>Open {station} again</source>
        <translation>{station} 恢复收油</translation>
    </message>
    <message>
        <source>{station} was to get fuel at {time}. Did it?</source>
        <translation>{station} 原定 {time} 卸油。卸了吗？</translation>
    </message>
    <message>
        <source>&amp;Yes: it closes now</source>
        <translation>已卸：从现在起不收油(&amp;Y)</translation>
    </message>
    <message>
        <source>&amp;No: it is closed all day</source>
        <translation>未卸：全天不收油(&amp;N)</translation>
    </message>
    <message>
        <source>No: {truck} is &amp;there now</source>
        <translation>没有：{truck} 现在刚到站(&amp;T)</translation>
    </message>
    <message>
        <source>idle</source>
        <translation>闲置</translation>
    </message>
    <message>
        <source>Swap {truck}</source>
        <translation>换车：{truck}</translation>
    </message>
    <message>
        <source>The two trucks exchange the trips that are not loaded yet.</source>
        <translation>两辆车对调尚未发油的趟次。</translation>
    </message>
    <message>
        <source>Swap drivers</source>
        <translation>对调司机</translation>
    </message>
    <message>
        <source>Import actuals</source>
        <translation>导入实际</translation>
    </message>
    <message>
        <source>Trips with new actuals: {count}.</source>
        <translation>{count} 趟有了新的实际记录。</translation>
    </message>
</context>
<context>
    <name>RoadsController</name>
    <message>
        <source>The map that this workbook&apos;s road distances came from is not on this PC.</source>
        <translation>这台电脑上没有该工作簿计算道路距离所用的地图。</translation>
    </message>
    <message>
        <source>Preparing the roads…</source>
        <translation>正在整理路网…</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>取消</translation>
    </message>
    <message>
        <source>Road distances</source>
        <translation>道路距离</translation>
    </message>
    <message>
        <source>There are no road distances for: {places}. Go on with straight lines for them?</source>
        <translation>以下地点没有道路距离：{places}。是否按直线距离继续？</translation>
    </message>
    <message>
        <source>Use straight lines</source>
        <translation>按直线距离</translation>
    </message>
</context>
<context>
    <name>RoadsDialog</name>
    <message>
        <source>Road distances</source>
        <translation>道路距离</translation>
    </message>
    <message>
        <source>Fills the Distances and Times sheets from an OpenStreetMap file of your region, and draws the routes along the roads. Figures that you typed are kept. No network is needed.</source>
        <translation>根据本地区的 OpenStreetMap 地图文件填写距离表和时间表，并沿道路绘制路线。手工填写的数值会保留。无需联网。</translation>
    </message>
    <message>
        <source>A map can be wrong or lack a ban. Drivers must follow the signs and their permits.</source>
        <translation>地图可能有误或缺少禁行信息。司机必须遵守交通标志和通行证规定。</translation>
    </message>
    <message>
        <source>A file whose name ends in .osm.pbf</source>
        <translation>以 .osm.pbf 结尾的文件</translation>
    </message>
    <message>
        <source>&amp;Choose…</source>
        <translation>选择(&amp;C)…</translation>
    </message>
    <message>
        <source>GPS or BeiDou (WGS-84)</source>
        <translation>GPS 或北斗（WGS-84）</translation>
    </message>
    <message>
        <source>Amap or Tencent Maps (GCJ-02)</source>
        <translation>高德或腾讯地图（GCJ-02）</translation>
    </message>
    <message>
        <source>Baidu Maps (BD-09)</source>
        <translation>百度地图（BD-09）</translation>
    </message>
    <message>
        <source>Map file</source>
        <translation>地图文件</translation>
    </message>
    <message>
        <source>Your largest tanker, loaded</source>
        <translation>最大的油罐车（满载）</translation>
    </message>
    <message>
        <source>Gross weight (t)</source>
        <translation>总重（吨）</translation>
    </message>
    <message>
        <source>Height (m)</source>
        <translation>车高（米）</translation>
    </message>
    <message>
        <source>Width (m)</source>
        <translation>车宽（米）</translation>
    </message>
    <message>
        <source>Length (m)</source>
        <translation>车长（米）</translation>
    </message>
    <message>
        <source>Top speed (km/h)</source>
        <translation>最高车速（公里/小时）</translation>
    </message>
    <message>
        <source>Motorway</source>
        <translation>高速公路</translation>
    </message>
    <message>
        <source>Trunk road</source>
        <translation>国道、快速路</translation>
    </message>
    <message>
        <source>Primary road</source>
        <translation>省道、主干路</translation>
    </message>
    <message>
        <source>Secondary road</source>
        <translation>县道、次干路</translation>
    </message>
    <message>
        <source>Tertiary road</source>
        <translation>乡道、支路</translation>
    </message>
    <message>
        <source>Slip road</source>
        <translation>匝道</translation>
    </message>
    <message>
        <source>Minor road</source>
        <translation>村道</translation>
    </message>
    <message>
        <source>Residential street</source>
        <translation>居民区道路</translation>
    </message>
    <message>
        <source>Service road</source>
        <translation>内部道路</translation>
    </message>
    <message>
        <source>Shared street</source>
        <translation>人车混行街道</translation>
    </message>
    <message>
        <source>Farm track</source>
        <translation>机耕道</translation>
    </message>
    <message>
        <source>Usual speeds (km/h; 0 means never use)</source>
        <translation>常用车速（公里/小时；0 表示不走）</translation>
    </message>
    <message>
        <source>Calculate</source>
        <translation>计算</translation>
    </message>
    <message>
        <source>Remove road distances</source>
        <translation>清除道路距离</translation>
    </message>
    <message>
        <source>OpenStreetMap files</source>
        <translation>OpenStreetMap 地图文件</translation>
    </message>
    <message>
        <source>Coordinates from</source>
        <translation>坐标来源</translation>
    </message>
    <message>
        <source>Chinese map services shift their coordinates by 0.5 to 1.4 km</source>
        <translation>国内地图服务的坐标有 0.5 至 1.4 公里的偏移</translation>
    </message>
</context>
<context>
    <name>RoadsReport</name>
    <message>
        <source>Road distances</source>
        <translation>道路距离</translation>
    </message>
</context>
<context>
    <name>RowView</name>
    <message>
        <source>No plan yet. Press Solve.</source>
        <translation>还没有配送方案，请点击“排车”。</translation>
    </message>
</context>
<context>
    <name>RowsModel</name>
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
    <message>
        <source>Truck</source>
        <translation>车辆</translation>
    </message>
</context>
<context>
    <name>SavedDaysPage</name>
    <message>
        <source>&amp;Open this day</source>
        <translation>打开这一天(&amp;O)</translation>
    </message>
    <message>
        <source>De&amp;lete…</source>
        <translation>删除(&amp;L)…</translation>
    </message>
    <message>
        <source>Go to</source>
        <translation>转到</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>日期</translation>
    </message>
    <message>
        <source>Trucks</source>
        <translation>车辆</translation>
    </message>
    <message>
        <source>Delivered</source>
        <translation>配送量</translation>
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
        <source>Saved at</source>
        <translation>保存时间</translation>
    </message>
    <message>
        <source>No plan yet</source>
        <translation>尚未排车</translation>
    </message>
    <message>
        <source>A day appears here once it is saved or printed.</source>
        <translation>保存或打印之后，这一天就会列在这里。</translation>
    </message>
    <message>
        <source>That day was not saved. This is the nearest.</source>
        <translation>那一天没有记录，已选中最接近的一天。</translation>
    </message>
    <message>
        <source>Delete {date} from the history? Its workbook stays.</source>
        <translation>从历史中删除 {date}？它的工作簿不受影响。</translation>
    </message>
    <message>
        <source>&amp;Delete</source>
        <translation>删除(&amp;D)</translation>
    </message>
    <message>
        <source>Other versions</source>
        <translation>其他版本</translation>
    </message>
    <message>
        <source>Earlier, printed</source>
        <translation>较早版本（已打印）</translation>
    </message>
    <message>
        <source>Earlier</source>
        <translation>较早版本</translation>
    </message>
    <message>
        <source>Trial</source>
        <translation>试算</translation>
    </message>
    <message>
        <source>Delete this version? The day itself stays.</source>
        <translation>删除这个版本？当天的正式记录保留。</translation>
    </message>
</context>
<context>
    <name>Saving</name>
    <message>
        <source>VRPUS template</source>
        <translation>VRPUS 模板</translation>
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
    <message>
        <source>More settings</source>
        <translation>更多设置</translation>
    </message>
</context>
<context>
    <name>SheetModel</name>
    <message>
        <source>Edit cell</source>
        <translation>编辑单元格</translation>
    </message>
</context>
<context>
    <name>SheetPreview</name>
    <message>
        <source>Print preview</source>
        <translation>打印预览</translation>
    </message>
</context>
<context>
    <name>SheetView</name>
    <message>
        <source>(not read)</source>
        <translation>（不读取）</translation>
    </message>
    <message>
        <source>This table &amp;holds</source>
        <translation>这张表是(&amp;H)</translation>
    </message>
    <message>
        <source>H&amp;eadings</source>
        <translation>表头(&amp;E)</translation>
    </message>
    <message>
        <source>As the sheet says, else {unit}</source>
        <translation>按表中所注，未注明则为 {unit}</translation>
    </message>
    <message>
        <source>&amp;Unit</source>
        <translation>单位(&amp;U)</translation>
    </message>
    <message>
        <source>A &amp;figure is</source>
        <translation>每个数字是(&amp;F)</translation>
    </message>
    <message>
        <source>Add up</source>
        <translation>相加</translation>
    </message>
    <message>
        <source>Replace earlier ones</source>
        <translation>覆盖前面的表</translation>
    </message>
    <message>
        <source>With the &amp;other tables</source>
        <translation>与其他表(&amp;O)</translation>
    </message>
    <message>
        <source>None; the data begin in row {row}</source>
        <translation>无表头，数据从第 {row} 行起</translation>
    </message>
    <message>
        <source>Row {row}</source>
        <translation>第 {row} 行</translation>
    </message>
    <message>
        <source>Rows {row} and {next}</source>
        <translation>第 {row}、{next} 行</translation>
    </message>
    <message>
        <source>Read as</source>
        <translation>读作</translation>
    </message>
    <message>
        <source>Unit</source>
        <translation>单位</translation>
    </message>
    <message>
        <source>Rows</source>
        <translation>行</translation>
    </message>
    <message>
        <source>Column {letter}: read as</source>
        <translation>{letter} 列：读作</translation>
    </message>
    <message>
        <source>(not named)</source>
        <translation>（未注明）</translation>
    </message>
    <message>
        <source>Column {letter}: unit</source>
        <translation>{letter} 列：单位</translation>
    </message>
    <message>
        <source>Column {letter}: rows</source>
        <translation>{letter} 列：读哪些行</translation>
    </message>
    <message>
        <source>Orders of {product}</source>
        <translation>{product} 的订货量</translation>
    </message>
    <message>
        <source>Only {value}</source>
        <translation>只读 {value}</translation>
    </message>
    <message>
        <source>All but {value}</source>
        <translation>不读 {value}</translation>
    </message>
    <message>
        <source>All</source>
        <translation>全部</translation>
    </message>
    <message>
        <source>What the file does not say, the same for every row:</source>
        <translation>文件里没有写、每行都相同的内容：</translation>
    </message>
    <message>
        <source>Constant</source>
        <translation>固定值</translation>
    </message>
    <message>
        <source>Words of the file, and what they mean. *92* stands for any text with 92 in it.</source>
        <translation>文件里的用词及其含义。*92* 表示任何含有 92 的文字。</translation>
    </message>
    <message>
        <source>Column {letter}: word</source>
        <translation>{letter} 列：用词</translation>
    </message>
    <message>
        <source>Turn the table back</source>
        <translation>恢复行列方向</translation>
    </message>
    <message>
        <source>Down the side: turn the table</source>
        <translation>在左侧一列：行列对调</translation>
    </message>
</context>
<context>
    <name>Solver</name>
    <message>
        <source>Solve</source>
        <translation>排车</translation>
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
        <source>Depot</source>
        <translation>油库</translation>
    </message>
    <message>
        <source>today</source>
        <translation>今天</translation>
    </message>
    <message>
        <source>no plan yet</source>
        <translation>尚未排车</translation>
    </message>
    <message>
        <source>Carry on with today</source>
        <translation>继续今天的方案</translation>
    </message>
    <message>
        <source>For a late order, a breakdown or a reprint</source>
        <translation>临时加单、车辆故障或重新打印</translation>
    </message>
    <message>
        <source>Saved days</source>
        <translation>已保存的日期</translation>
    </message>
    <message>
        <source>Import the orders for {date}</source>
        <translation>导入 {date} 的订单</translation>
    </message>
    <message>
        <source>Today is {date}. You can also drop files on this window.</source>
        <translation>今天是 {date}。也可以把文件直接拖到这个窗口。</translation>
    </message>
    <message>
        <source>Plans a fuel depot&apos;s deliveries. Drop your files on this window to begin.</source>
        <translation>为油库安排配送。把您的文件拖到这个窗口即可开始。</translation>
    </message>
    <message>
        <source>Import the orders or readings for {date}</source>
        <translation>导入 {date} 的订单或库存</translation>
    </message>
    <message>
        <source>Your depots and their history cannot be read.</source>
        <translation>无法读取您的油库及历史记录。</translation>
    </message>
</context>
<context>
    <name>StatementsDialog</name>
    <message>
        <source>Carriers&apos; statements</source>
        <translation>承运商对账单</translation>
    </message>
    <message>
        <source>Carrier</source>
        <translation>承运商</translation>
    </message>
    <message>
        <source>Without facts</source>
        <translation>无实际记录</translation>
    </message>
    <message>
        <source>Amount</source>
        <translation>金额</translation>
    </message>
    <message>
        <source>Carriers are given under Drivers, and their prices under More &gt; Tariffs.</source>
        <translation>承运商在司机表中填写，运价在“更多 &gt; 运价”中填写。</translation>
    </message>
    <message>
        <source>Save all as &amp;Excel, with waybill rows…</source>
        <translation>全部存为 Excel（含运单数据）(&amp;E)…</translation>
    </message>
    <message>
        <source>Save this one as &amp;PDF…</source>
        <translation>所选存为 PDF(&amp;P)…</translation>
    </message>
    <message>
        <source>Saved as {path}</source>
        <translation>已保存为 {path}</translation>
    </message>
    <message>
        <source>Deliveries made</source>
        <translation>配送笔数</translation>
    </message>
</context>
<context>
    <name>StudiesPage</name>
    <message>
        <source>New value</source>
        <translation>新值</translation>
    </message>
    <message>
        <source>&amp;How many trucks do we need?</source>
        <translation>需要多少辆车？(&amp;H)</translation>
    </message>
    <message>
        <source>What would VRPUS have s&amp;aved?…</source>
        <translation>与人工排车比较(&amp;A)…</translation>
    </message>
    <message>
        <source>&amp;Compare</source>
        <translation>比较(&amp;C)</translation>
    </message>
    <message>
        <source>S&amp;top</source>
        <translation>停止(&amp;T)</translation>
    </message>
    <message>
        <source>&amp;Save as Excel…</source>
        <translation>存为 Excel(&amp;S)…</translation>
    </message>
    <message>
        <source>From a list of your own trips: Date, Truck, Trip, Station, Product, Quantity</source>
        <translation>导入人工排车记录：日期、车辆、趟次、加油站编码、油品、数量</translation>
    </message>
    <message>
        <source>The period&apos;s saved days are solved again. The depot and its history stay as they are.</source>
        <translation>把所选期间已保存的各天重新求解。油库资料和历史记录不会改变。</translation>
    </message>
    <message>
        <source>Stopped.</source>
        <translation>已停止。</translation>
    </message>
    <message>
        <source>What if</source>
        <translation>假如</translation>
    </message>
    <message>
        <source>Open the list of your own trips</source>
        <translation>打开人工排车记录</translation>
    </message>
    <message>
        <source>Solving the days again…</source>
        <translation>正在重新求解各天…</translation>
    </message>
    <message>
        <source>{what}, by the number of trucks</source>
        <translation>{what}（按车辆数）</translation>
    </message>
    <message>
        <source>{what}, by day: before in grey, after in colour</source>
        <translation>每天的{what}：灰色为之前，彩色为之后</translation>
    </message>
    <message>
        <source>Study {first} to {last}</source>
        <translation>方案分析 {first} 至 {last}</translation>
    </message>
    <message>
        <source>Sums over {count} days</source>
        <translation>{count} 天合计</translation>
    </message>
    <message>
        <source>New value, in place of {value}</source>
        <translation>新值（现为 {value}）</translation>
    </message>
    <message>
        <source>Truck days</source>
        <translation>出车台日</translation>
    </message>
    <message>
        <source>Saved as {path}</source>
        <translation>已保存为 {path}</translation>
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
    <name>TankDetail</name>
    <message>
        <source>What the tank gets today</source>
        <translation>该罐今天的配送</translation>
    </message>
    <message>
        <source>VRPUS decides</source>
        <translation>由 VRPUS 决定</translation>
    </message>
    <message>
        <source>Must go today</source>
        <translation>今天必送</translation>
    </message>
    <message>
        <source>Leave out today</source>
        <translation>今天不送</translation>
    </message>
    <message>
        <source>Deliver this quantity:</source>
        <translation>按指定数量送：</translation>
    </message>
    <message>
        <source>Quantity</source>
        <translation>数量</translation>
    </message>
    <message>
        <source>It sells about {quantity} a day.</source>
        <translation>日销量约 {quantity}。</translation>
    </message>
    <message>
        <source>It sells {quantity} a day, by its typed Daily sales.</source>
        <translation>按填写的日销量 {quantity} 计算。</translation>
    </message>
    <message>
        <source>It may sell about {quantity} a day.</source>
        <translation>估计日销量约 {quantity}。</translation>
    </message>
    <message>
        <source>It should hold {before} before the drop and {after} after.</source>
        <translation>预计卸前库存 {before}，卸后 {after}。</translation>
    </message>
    <message>
        <source>Type an order</source>
        <translation>填写订单</translation>
    </message>
</context>
<context>
    <name>TankList</name>
    <message>
        <source>Tanks, the most urgent first</source>
        <translation>油罐，最紧急的在前</translation>
    </message>
</context>
<context>
    <name>TankModel</name>
    <message>
        <source>+{quantity} at {time}</source>
        <translation>{time} 卸 {quantity}</translation>
    </message>
    <message>
        <source>At the reserve</source>
        <translation>已到安全库存</translation>
    </message>
    <message>
        <source>{hours} h to reserve</source>
        <translation>可售 {hours} 小时</translation>
    </message>
    <message>
        <source>{days} days to reserve</source>
        <translation>可售 {days} 天</translation>
    </message>
    <message>
        <source>Not read. It gets your typed order.</source>
        <translation>没有读数，按手工订单配送。</translation>
    </message>
    <message>
        <source>Not read.</source>
        <translation>没有读数。</translation>
    </message>
</context>
<context>
    <name>Tanker</name>
    <message>
        <source>any product</source>
        <translation>油品不限</translation>
    </message>
    <message>
        <source>empty</source>
        <translation>空仓</translation>
    </message>
    <message>
        <source>aboard</source>
        <translation>余油</translation>
    </message>
</context>
<context>
    <name>TankerView</name>
    <message>
        <source>Emptied in this order, from left to right</source>
        <translation>按从左到右的顺序卸油</translation>
    </message>
    <message>
        <source>Emptied in any order</source>
        <translation>卸油顺序不限</translation>
    </message>
</context>
<context>
    <name>TanksPage</name>
    <message>
        <source>Which tanks are listed</source>
        <translation>列出哪些油罐</translation>
    </message>
    <message>
        <source>Filter (Ctrl+F)</source>
        <translation>筛选 (Ctrl+F)</translation>
    </message>
    <message>
        <source>Import readings…</source>
        <translation>导入库存…</translation>
    </message>
    <message>
        <source>Table</source>
        <translation>表格</translation>
    </message>
    <message>
        <source>Type capacities, reserves and readings</source>
        <translation>填写罐容、安全库存和库存读数</translation>
    </message>
    <message>
        <source>Readings to check before planning: {count}.</source>
        <translation>排车前请核对 {count} 个油罐的读数。</translation>
    </message>
    <message>
        <source>All tanks ({count})</source>
        <translation>全部油罐（{count}）</translation>
    </message>
    <message>
        <source>Getting fuel ({count})</source>
        <translation>今天配送（{count}）</translation>
    </message>
    <message>
        <source>Not in time ({count})</source>
        <translation>来不及（{count}）</translation>
    </message>
    <message>
        <source>To check ({count})</source>
        <translation>待核对（{count}）</translation>
    </message>
    <message>
        <source>Give each station&apos;s tanks here, with their capacity and stock, or import a report of them. VRPUS then decides who gets fuel today, and how much.</source>
        <translation>在这里填写各站油罐的罐容和库存，或导入库存报表。VRPUS 会据此决定今天给哪些站送油、送多少。</translation>
    </message>
    <message>
        <source>No tank has a reading for this day yet. Import the readings, or type them in the table.</source>
        <translation>当天还没有任何油罐读数。请导入库存，或在表格中填写。</translation>
    </message>
    <message>
        <source>Calendar…</source>
        <translation>日历…</translation>
    </message>
    <message>
        <source>Closed days, and holidays with more or less sales</source>
        <translation>不收发油的日子，以及销量增减的节假日</translation>
    </message>
</context>
<context>
    <name>TextGrid</name>
    <message>
        <source>&amp;Undo</source>
        <translation>撤销(&amp;U)</translation>
    </message>
    <message>
        <source>&amp;Redo</source>
        <translation>重做(&amp;R)</translation>
    </message>
</context>
<context>
    <name>TimeField</name>
    <message>
        <source>on the next day</source>
        <translation>次日</translation>
    </message>
</context>
<context>
    <name>Timeline</name>
    <message>
        <source>Timeline</source>
        <translation>时间轴</translation>
    </message>
    <message>
        <source>Ctrl + wheel zooms</source>
        <translation>Ctrl + 滚轮缩放</translation>
    </message>
    <message>
        <source>Loading</source>
        <translation>发油</translation>
    </message>
    <message>
        <source>Driving</source>
        <translation>行驶</translation>
    </message>
    <message>
        <source>Waiting</source>
        <translation>等待</translation>
    </message>
    <message>
        <source>Unloading</source>
        <translation>卸油</translation>
    </message>
    <message>
        <source>Receiving hours</source>
        <translation>收油时间</translation>
    </message>
    <message>
        <source>Trip {trip}</source>
        <translation>第 {trip} 趟</translation>
    </message>
    <message>
        <source>Drop here for a new truck</source>
        <translation>拖到此处新增车辆</translation>
    </message>
    <message>
        <source>Empty run</source>
        <translation>空驶</translation>
    </message>
    <message>
        <source>Break</source>
        <translation>休息</translation>
    </message>
    <message>
        <source>Bays at {depot}</source>
        <translation>{depot} 鹤位</translation>
    </message>
    <message>
        <source>Now {time}</source>
        <translation>现在 {time}</translation>
    </message>
    <message>
        <source>Pump-out</source>
        <translation>回罐</translation>
    </message>
    <message>
        <source>As planned</source>
        <translation>原计划</translation>
    </message>
    <message>
        <source>Broken down</source>
        <translation>故障</translation>
    </message>
    <message>
        <source>Slow traffic</source>
        <translation>拥堵时段</translation>
    </message>
</context>
<context>
    <name>TotalsBar</name>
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
        <translation>正在为本机做首次准备，只需一次。一分钟内会自动开始排车。</translation>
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
        <translation>还没有方案。请核对订单，然后点击“排车”（F5）。</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>日期</translation>
    </message>
    <message>
        <source>Delivered</source>
        <translation>配送量</translation>
    </message>
    <message>
        <source>Delivered ({unit})</source>
        <translation>配送量（{unit}）</translation>
    </message>
    <message>
        <source>No plan yet. Import or check the readings, then press Solve (F5).</source>
        <translation>还没有方案。请导入或核对库存，然后点击“排车”（F5）。</translation>
    </message>
    <message>
        <source>Hired</source>
        <translation>外雇</translation>
    </message>
    <message>
        <source>Late stops</source>
        <translation>迟到站次</translation>
    </message>
    <message>
        <source>Longest shift</source>
        <translation>最长工时</translation>
    </message>
    <message>
        <source>Fill</source>
        <translation>装载率</translation>
    </message>
    <message>
        <source>Details…</source>
        <translation>详情…</translation>
    </message>
    <message>
        <source>Tonnes</source>
        <translation>吨数</translation>
    </message>
</context>
<context>
    <name>TrafficChart</name>
    <message>
        <source>Speed by hour of the day</source>
        <translation>各时段车速</translation>
    </message>
</context>
<context>
    <name>TrafficEditor</name>
    <message>
        <source>Drag across the hours at the speed that trucks drive then.</source>
        <translation>在图上按住鼠标横向拖过时段，高度即该时段的车速。</translation>
    </message>
    <message>
        <source>Change traffic</source>
        <translation>修改路况</translation>
    </message>
</context>
<context>
    <name>Tray</name>
    <message>
        <source>Urgent</source>
        <translation>紧急</translation>
    </message>
    <message>
        <source>If there is room</source>
        <translation>有余量时送</translation>
    </message>
    <message>
        <source>{heading} ({count} hidden by the filter)</source>
        <translation>{heading}（其中 {count} 个被筛选隐藏）</translation>
    </message>
    <message>
        <source>{count} orders · {total}</source>
        <translation>{count} 个，共 {total}</translation>
    </message>
    <message>
        <source>Problems</source>
        <translation>问题</translation>
    </message>
    <message>
        <source>Broken rules: {count}</source>
        <translation>违规 {count} 项</translation>
    </message>
    <message>
        <source>Unserved: {count} ({total})</source>
        <translation>未配送 {count} 单（{total}）</translation>
    </message>
    <message>
        <source>Warnings: {count}</source>
        <translation>提醒 {count} 项</translation>
    </message>
    <message>
        <source>Notes: {count}</source>
        <translation>备注 {count} 项</translation>
    </message>
    <message>
        <source>Broken rules, unserved orders and warnings are listed here.</source>
        <translation>违反的规则、未配送订单和提醒都列在这里。</translation>
    </message>
    <message>
        <source>The filter hides every problem.</source>
        <translation>问题都被筛选隐藏了。</translation>
    </message>
    <message>
        <source>Nothing is wrong. Drop an order here to take it off its truck.</source>
        <translation>没有问题。把订单拖到这里，即可从车上撤下。</translation>
    </message>
</context>
<context>
    <name>TripList</name>
    <message>
        <source>Compartment {number}, capacity {capacity}</source>
        <translation>{number}号仓，仓容 {capacity}</translation>
    </message>
    <message>
        <source>Stop {number}: {station}</source>
        <translation>第 {number} 站：{station}</translation>
    </message>
    <message>
        <source>Trip {trip}</source>
        <translation>第 {trip} 趟</translation>
    </message>
    <message>
        <source>+ New trip</source>
        <translation>+ 新增一趟</translation>
    </message>
    <message>
        <source>Trips</source>
        <translation>趟次</translation>
    </message>
    <message>
        <source>No truck matches.</source>
        <translation>没有符合条件的车辆。</translation>
    </message>
    <message>
        <source>The plan uses no truck.</source>
        <translation>方案没有使用任何车辆。</translation>
    </message>
    <message>
        <source>Truck</source>
        <translation>车辆</translation>
    </message>
    <message>
        <source>Trip</source>
        <translation>趟次</translation>
    </message>
    <message>
        <source>Depot</source>
        <translation>油库</translation>
    </message>
    <message>
        <source>Depart</source>
        <translation>发车</translation>
    </message>
    <message>
        <source>Return</source>
        <translation>返回</translation>
    </message>
    <message>
        <source>Stations</source>
        <translation>加油站</translation>
    </message>
    <message>
        <source>Quantity</source>
        <translation>数量</translation>
    </message>
    <message>
        <source>Fill</source>
        <translation>装载率</translation>
    </message>
    <message>
        <source>km</source>
        <translation>公里</translation>
    </message>
    <message>
        <source>Empty from {origin} to {target}, {distance}</source>
        <translation>从 {origin} 空驶到 {target}，{distance}</translation>
    </message>
    <message>
        <source>Break until {time}, {place}</source>
        <translation>休息到 {time}，{place}</translation>
    </message>
    <message>
        <source>Waits at {place} until {time}</source>
        <translation>在 {place} 等到 {time}</translation>
    </message>
    <message>
        <source>{shift} · {km} km · cost {cost}</source>
        <translation>{shift} · {km} 公里 · 成本 {cost}</translation>
    </message>
    <message>
        <source>Locked</source>
        <translation>锁定</translation>
    </message>
    <message>
        <source>Done</source>
        <translation>已完成</translation>
    </message>
    <message>
        <source>Gone. As planned?</source>
        <translation>已出车，按计划完成？</translation>
    </message>
    <message>
        <source>{minutes:+} min</source>
        <translation>{minutes:+} 分钟</translation>
    </message>
    <message>
        <source>Axle {name}: {load}, {share} % of the truck&apos;s weight</source>
        <translation>车轴“{name}”：{load}，占整车重量的 {share}%</translation>
    </message>
    <message>
        <source>Pump out {quantity} of {product} (compartment {numbers})</source>
        <translation>先回罐：{numbers}号仓 {product} {quantity}</translation>
    </message>
    <message>
        <source>Already aboard: {quantity} of {product} (compartment {numbers})</source>
        <translation>已有余油：{numbers}号仓 {product} {quantity}</translation>
    </message>
    <message>
        <source>Stays aboard: {quantity} of {product} (compartment {numbers})</source>
        <translation>留有余油：{numbers}号仓 {product} {quantity}</translation>
    </message>
</context>
<context>
    <name>TripPanel</name>
    <message>
        <source>Compact table</source>
        <translation>简表</translation>
    </message>
    <message>
        <source>One row for each trip. The triangle or Space folds or opens one truck.</source>
        <translation>每趟一行。点小三角或按空格键，可折叠或展开一辆车。</translation>
    </message>
</context>
<context>
    <name>TrucksPage</name>
    <message>
        <source>Compartments of {name}</source>
        <translation>{name} 的分仓</translation>
    </message>
    <message>
        <source>Axles…</source>
        <translation>轴荷…</translation>
    </message>
    <message>
        <source>Keep for</source>
        <translation>设为专用</translation>
    </message>
    <message>
        <source>Petrol</source>
        <translation>汽油</translation>
    </message>
    <message>
        <source>Diesel</source>
        <translation>柴油</translation>
    </message>
    <message>
        <source>First give the products a Group</source>
        <translation>请先填写油品类别</translation>
    </message>
    <message>
        <source>Any product</source>
        <translation>不限油品</translation>
    </message>
    <message>
        <source>Axles</source>
        <translation>车轴</translation>
    </message>
    <message>
        <source>Correct the red cells first.</source>
        <translation>请先改正标红的单元格。</translation>
    </message>
</context>
<context>
    <name>Upkeep</name>
    <message>
        <source>Keep as a new depot</source>
        <translation>存为新油库</translation>
    </message>
    <message>
        <source>Rename the depot</source>
        <translation>重命名油库</translation>
    </message>
    <message>
        <source>Remove “{depot}” with its saved days ({count})? Your workbooks stay, and a backup is made first.</source>
        <translation>删除“{depot}”及其 {count} 天的记录？工作簿不受影响，删除前会先备份。</translation>
    </message>
    <message>
        <source>&amp;Remove</source>
        <translation>删除(&amp;R)</translation>
    </message>
    <message>
        <source>Backing up…</source>
        <translation>正在备份…</translation>
    </message>
    <message>
        <source>Back up</source>
        <translation>备份</translation>
    </message>
    <message>
        <source>Saved as {path}</source>
        <translation>已保存为 {path}</translation>
    </message>
    <message>
        <source>The depots and days in {name} take the place of all those on this PC. The present ones are kept as a backup.</source>
        <translation>{name} 中的油库和历史将替换本机的全部资料。现有资料会先备份。</translation>
    </message>
    <message>
        <source>&amp;Restore</source>
        <translation>恢复(&amp;R)</translation>
    </message>
    <message>
        <source>&amp;Restore the backup of {date}</source>
        <translation>恢复 {date} 的备份(&amp;R)</translation>
    </message>
    <message>
        <source>Choose a &amp;backup…</source>
        <translation>选择备份(&amp;B)…</translation>
    </message>
    <message>
        <source>Start with &amp;no depot</source>
        <translation>从空白开始(&amp;N)</translation>
    </message>
    <message>
        <source>Restoring…</source>
        <translation>正在恢复…</translation>
    </message>
    <message>
        <source>Depots now on this PC: {count}.</source>
        <translation>本机现有 {count} 个油库。</translation>
    </message>
    <message>
        <source>What was there before is kept as {path}.</source>
        <translation>原有资料已保留为 {path}。</translation>
    </message>
    <message>
        <source>Restore</source>
        <translation>从备份恢复</translation>
    </message>
    <message>
        <source>VRPUS backup ({pattern})</source>
        <translation>VRPUS 备份 ({pattern})</translation>
    </message>
    <message>
        <source>The depot&apos;s name</source>
        <translation>油库名称</translation>
    </message>
    <message>
        <source>No second folder</source>
        <translation>不使用</translation>
    </message>
    <message>
        <source>Choose a folder on another disk…</source>
        <translation>选择另一个磁盘上的文件夹…</translation>
    </message>
    <message>
        <source>Second folder for daily backups</source>
        <translation>每日备份的第二个文件夹</translation>
    </message>
    <message>
        <source>Each daily backup is also copied to {folder}.</source>
        <translation>每日备份还会复制到 {folder}。</translation>
    </message>
    <message>
        <source>The file that holds your depots and their history is damaged or missing. Your workbooks are whole.</source>
        <translation>保存油库及历史记录的文件已损坏或丢失。您的工作簿完好。</translation>
    </message>
    <message>
        <source>Checking the backups…</source>
        <translation>正在检查备份…</translation>
    </message>
    <message>
        <source>To bring back a day saved after the backup, open its workbook and save it.</source>
        <translation>备份之后保存的日期，可打开当天的工作簿再保存一次来找回。</translation>
    </message>
</context>
<context>
    <name>WeekView</name>
    <message>
        <source>Sales</source>
        <translation>销量</translation>
    </message>
    <message>
        <source>Deliveries</source>
        <translation>配送量</translation>
    </message>
    <message>
        <source>Trucks</source>
        <translation>车辆</translation>
    </message>
    <message>
        <source>Run-outs</source>
        <translation>断油</translation>
    </message>
    <message>
        <source>How much today brings</source>
        <translation>今天送多少</translation>
    </message>
    <message>
        <source>Bring more today before a price rises, or less before it falls</source>
        <translation>涨价前今天多送，降价前少送</translation>
    </message>
    <message>
        <source>Only what is due</source>
        <translation>只送必须送的</translation>
    </message>
    <message>
        <source>Level the week</source>
        <translation>一周均衡</translation>
    </message>
    <message>
        <source>Half a day more</source>
        <translation>多备半天</translation>
    </message>
    <message>
        <source>A day more</source>
        <translation>多备一天</translation>
    </message>
    <message>
        <source>Closed</source>
        <translation>不收发油</translation>
    </message>
    <message>
        <source>Own trucks: {count}</source>
        <translation>自有车辆：{count}</translation>
    </message>
    <message>
        <source>Today</source>
        <translation>今天</translation>
    </message>
    <message>
        <source>No station can get fuel today.</source>
        <translation>今天没有加油站能收油。</translation>
    </message>
    <message>
        <source>Nothing goes to the tanks today.</source>
        <translation>今天不给油罐送油。</translation>
    </message>
    <message>
        <source>Every station can wait until {day}.</source>
        <translation>所有加油站都能等到 {day}。</translation>
    </message>
    <message>
        <source>{due} goes to stations that cannot wait until {day}.</source>
        <translation>{due} 送往等不到 {day} 的加油站。</translation>
    </message>
    <message>
        <source>All of it goes to stations that cannot wait until {day}.</source>
        <translation>全部送往等不到 {day} 的加油站。</translation>
    </message>
    <message>
        <source>{early} goes early, to level the week and to fill the trucks.</source>
        <translation>{early} 提前送，以均衡一周运量并装满车辆。</translation>
    </message>
    <message>
        <source>{early} goes early, with the extra cover that you asked for.</source>
        <translation>{early} 提前送，含您要求的额外备货。</translation>
    </message>
    <message>
        <source>Extra cover: {days} days</source>
        <translation>额外备货：{days} 天</translation>
    </message>
</context>
<context>
    <name>Workspace</name>
    <message>
        <source>Trips</source>
        <translation>趟次</translation>
    </message>
    <message>
        <source>Tanks</source>
        <translation>油罐</translation>
    </message>
</context>
<context>
    <name>_RarePage</name>
    <message>
        <source>{place}: {text}</source>
        <translation>{place}：{text}</translation>
    </message>
</context>
<context>
    <name>_Saving</name>
    <message>
        <source>This plan breaks rules, and its sheets will be marked so.</source>
        <translation>此方案违反规则，保存的工作表上会有标记。</translation>
    </message>
    <message>
        <source>&amp;Save anyway</source>
        <translation>仍然保存(&amp;S)</translation>
    </message>
    <message>
        <source>&amp;Retry</source>
        <translation>重试(&amp;R)</translation>
    </message>
    <message>
        <source>Save &amp;as…</source>
        <translation>另存为(&amp;A)…</translation>
    </message>
    <message>
        <source>Saving {name}…</source>
        <translation>正在保存 {name}…</translation>
    </message>
    <message>
        <source>{name} was changed by another program since it was opened here. Saving over it loses those changes.</source>
        <translation>{name} 在这里打开之后被其他程序修改过。覆盖保存会丢失那些修改。</translation>
    </message>
    <message>
        <source>Save &amp;over it</source>
        <translation>覆盖保存(&amp;O)</translation>
    </message>
    <message>
        <source>Excel workbook (*.xlsx)</source>
        <translation>Excel 工作簿 (*.xlsx)</translation>
    </message>
    <message>
        <source>Save as</source>
        <translation>另存为</translation>
    </message>
</context>
<context>
    <name>dialog</name>
    <message>
        <source>Change the chance of being on time</source>
        <translation>修改准点率</translation>
    </message>
</context>
</TS>
