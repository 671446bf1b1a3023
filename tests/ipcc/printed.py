"""The IPCC's figures, kept apart from the program's own files. "-" is an empty cell."""

# 2006 Guidelines, Vol. 2. Lower and upper limits: Table 1.2 in TJ/Gg, then Table 1.4 in kg CO2/TJ.
FUELS = """
Crude Oil                               | 40.1  44.8   71100   75500
Orimulsion                              | 27.5  28.3   69300   85400
Natural Gas Liquids                     | 40.9  46.9   58300   70400
Motor Gasoline                          | 42.5  44.8   67500   73000
Aviation Gasoline                       | 42.5  44.8   67500   73000
Jet Gasoline                            | 42.5  44.8   67500   73000
Jet Kerosene                            | 42.0  45.0   69700   74400
Other Kerosene                          | 42.4  45.2   70800   73700
Shale Oil                               | 32.1  45.2   67800   79200
Gas/Diesel Oil                          | 41.4  43.3   72600   74800
Residual Fuel Oil                       | 39.8  41.7   75500   78800
Liquefied Petroleum Gases               | 44.8  52.2   61600   65600
Ethane                                  | 44.9  48.8   56500   68600
Naphtha                                 | 41.8  46.5   69300   76300
Bitumen                                 | 33.5  41.2   73000   89900
Lubricants                              | 33.5  42.3   71900   75200
Petroleum Coke                          | 29.7  41.9   82900  115000
Refinery Feedstocks                     | 36.3  46.4   68900   76600
Refinery Gas                            | 47.5  50.6   48200   69000
Paraffin Waxes                          | 33.7  48.2   72200   74400
White Spirit and SBP                    | 33.7  48.2   72200   74400
Other Petroleum Products                | 33.7  48.2   72200   74400
Anthracite                              | 21.6  32.2   94600  101000
Coking Coal                             | 24.0  31.0   87300  101000
Other Bituminous Coal                   | 19.9  30.5   89500   99700
Sub-Bituminous Coal                     | 11.5  26.0   92800  100000
Lignite                                 |  5.5  21.6   90900  115000
Oil Shale and Tar Sands                 |  7.1  11.1   90200  125000
Brown Coal Briquettes                   | 15.1  32.0   87300  109000
Patent Fuel                             | 15.1  32.0   87300  109000
Coke Oven Coke and Lignite Coke         | 25.1  30.2   95700  119000
Gas Coke                                | 25.1  30.2   95700  119000
Coal Tar                                | 14.1  55.0   68200   95300
Gas Works Gas                           | 19.6  77.0   37300   54100
Coke Oven Gas                           | 19.6  77.0   37300   54100
Blast Furnace Gas                       |  1.2   5.0  219000  308000
Oxygen Steel Furnace Gas                |  3.8  15.0  145000  202000
Natural Gas                             | 46.5  50.4   54300   58300
Municipal Wastes (non-biomass fraction) |    -     -   73300  121000
Industrial Wastes                       |    -     -  110000  183000
Waste Oils                              | 20.3  80.0   72200   74400
Peat                                    |  7.8  12.5  100000  108000
Wood/Wood Waste                         |  7.9  31.0   95000  132000
Sulphite lyes (Black Liquor)            |  5.9  23.0   80700  110000
Other Primary Solid Biomass             |  5.9  23.0   84700  117000
Charcoal                                | 14.9  58.0   95000  132000
Biogasoline                             | 13.6  54.0   59800   84300
Biodiesels                              | 13.6  54.0   59800   84300
Other Liquid Biofuels                   | 13.8  54.0   67100   95300
Landfill Gas                            | 25.4 100.0   46200   66000
Sludge Gas                              | 25.4 100.0   46200   66000
Other Biogas                            | 25.4 100.0   46200   66000
Municipal Wastes (biomass fraction)     |  6.8  18.0   84700  117000
"""
# 2006 Guidelines, Vol. 4, Table 11.2: slope, intercept, N_AG, R_BG-BIO and N_BG.
CROPS = """
Grains                | 1.09  0.88 0.006  0.22 0.009
Beans and pulses      | 1.13  0.85 0.008  0.19 0.008
Tubers                |  0.1  1.06 0.019  0.20 0.014
Root crops, other     | 1.07  1.54 0.016  0.20 0.014
N-fixing forages      |  0.3     0 0.027  0.40 0.022
Non-N-fixing forages  |  0.3     0 0.015  0.54 0.012
Perennial grasses     |  0.3     0 0.015  0.80 0.012
Grass-clover mixtures |  0.3     0 0.025  0.80 0.016
Maize                 | 1.03  0.61 0.006  0.22 0.007
Wheat                 | 1.51  0.52 0.006  0.24 0.009
Winter wheat          | 1.61   0.4 0.006  0.23 0.009
Spring wheat          | 1.29  0.75 0.006  0.28 0.009
Rice                  | 0.95  2.46 0.007  0.16     -
Barley                | 0.98  0.59 0.007  0.22 0.014
Oats                  | 0.91  0.89 0.007  0.25 0.008
Millet                | 1.43  0.14 0.007     -     -
Sorghum               | 0.88  1.33 0.007     - 0.006
Rye                   | 1.09  0.88 0.005     - 0.011
Soyabean              | 0.93  1.35 0.008  0.19 0.008
Dry bean              | 0.36  0.68  0.01     -  0.01
Potato                |  0.1  1.06 0.019  0.20 0.014
Peanut (with pod)     | 1.07  1.54 0.016     -     -
Alfalfa               | 0.29     0 0.027  0.40 0.019
Non-legume hay        | 0.18     0 0.015  0.54 0.012
"""
# GPG-LULUCF 2003, Table 3A.1.4, in t/ha.
FORESTS = """
Algeria 75; Angola 54; Benin 195; Botswana 63; Burkina Faso 16; Burundi 187; Cameroon 131;
Cabo Verde 127; Central African Republic 113; Chad 16; Comoros 65; Congo 213; Cote d'Ivoire 130;
Democratic Republic of the Congo 225; Djibouti 46; Egypt 106; Equatorial Guinea 158; Eritrea 32;
Ethiopia 79; Gabon 137; Gambia 22; Ghana 88; Guinea 114; Guinea-Bissau 20; Kenya 48; Lesotho 34;
Liberia 196; Libya 20; Madagascar 194; Malawi 143; Mali 31; Mauritania 6; Mauritius 95; Morocco 41;
Mozambique 55; Namibia 12; Niger 4; Nigeria 184; Reunion 160; Rwanda 187; Sao Tome and Principe 116;
Senegal 30; Seychelles 49; Sierra Leone 139; Somalia 26; South Africa 81; Sudan 12; Eswatini 115;
Togo 155; Tunisia 27; Uganda 163; United Republic of Tanzania 60; Western Sahara 59; Zambia 104;
Zimbabwe 56; Afghanistan 27; Armenia 66; Azerbaijan 105; Bahrain 14; Bangladesh 39; Bhutan 178;
Brunei Darussalam 205; Cambodia 69; China 61; Cyprus 21; Democratic People's Republic of Korea 25;
Timor-Leste 136; Georgia 97; India 73; Indonesia 136; Iran (Islamic Republic of) 149; Iraq 28;
Japan 88; Jordan 37; Kazakhstan 18; Kuwait 21; Lao People's Democratic Republic 31; Lebanon 22;
Malaysia 205; Mongolia 80; Myanmar 57; Nepal 109; Oman 17; Pakistan 27; Philippines 114; Qatar 12;
Republic of Korea 36; Saudi Arabia 12; Singapore 205; Sri Lanka 59; Syrian Arab Republic 28;
Tajikistan 10; Thailand 29; Turkey 74; Turkmenistan 3; Viet Nam 66; Yemen 19; Australia 57;
New Zealand 217; Papua New Guinea 58; Albania 58; Austria 250; Belarus 80;
Belgium and Luxembourg 101; Bulgaria 76; Croatia 107; Czechia 125; Denmark 58; Estonia 85;
Finland 50; France 92; Germany 134; Greece 25; Hungary 112; Iceland 17; Ireland 25; Italy 74;
Latvia 93; Liechtenstein 119; Lithuania 99; Netherlands 107; Norway 49; Poland 94; Portugal 33;
Republic of Moldova 64; Romania 124; Russian Federation 56; Slovakia 142; Slovenia 178; Spain 24;
Sweden 63; Switzerland 165; United Kingdom of Great Britain and Northern Ireland 76; Yugoslavia 23;
Antigua and Barbuda 210; Belize 211; Canada 83; Costa Rica 220; Cuba 114; Dominica 166;
Dominican Republic 53; El Salvador 202; Grenada 150; Guatemala 371; Haiti 101; Honduras 105;
Jamaica 171; Martinique 5; Mexico 54; Nicaragua 161; Panama 322; Saint Lucia 198;
Saint Vincent and the Grenadines 173; Trinidad and Tobago 129; United States of America 108;
Argentina 68; Bolivia (Plurinational State of) 183; Brazil 209; Chile 268; Colombia 196;
Ecuador 151; French Guiana 253; Guyana 253; Paraguay 59; Peru 245; Suriname 253;
Venezuela (Bolivarian Republic of) 233;
"""
